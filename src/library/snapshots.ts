import { formatSnapshot, parseSnapshot } from '../io/snapshot';
import { InputError } from '../scene/errors';
import { meshesOf, withMeshes } from '../scene/mesh';
import type { Scene } from '../scene/schema';
import { needsRestart } from '../scene/settings';
import type { Simulation } from '../simulation/simulation';
import { demand } from './checks';

export async function saveSnapshot(simulation: Simulation): Promise<Uint8Array<ArrayBuffer>> {
  const { scene } = simulation;
  const parts = formatSnapshot({ scene, state: await simulation.save() });
  return new Uint8Array(await new Blob(parts as Uint8Array<ArrayBuffer>[]).arrayBuffer());
}

/** A mesh is known by its identity, so the saved ones give way to those of the running scene that are equal. */
function withSameMeshes(saved: Scene, running: Scene): Scene {
  const equal = [...meshesOf(running)].filter(([file, { triangles }]) => {
    const other = meshesOf(saved).get(file)?.triangles;
    return other?.length === triangles.length && other.every((value, k) => value === triangles[k]);
  });
  return withMeshes(saved, equal);
}

export async function restoreSnapshot(simulation: Simulation, bytes: Uint8Array): Promise<void> {
  demand(bytes instanceof Uint8Array, 'snapshot', 'a Uint8Array', bytes);
  const { scene: saved, state } = parseSnapshot(bytes, 'snapshot');
  const scene = withSameMeshes(saved, simulation.scene);
  if (needsRestart(simulation.scene, scene) || state.particles.count > simulation.capacity) {
    throw new InputError(
      'snapshot: is of another scene; its tank, particles, blocks, emitters and meshes must be the same',
    );
  }
  await simulation.configure(scene);
  simulation.restore(state);
}
