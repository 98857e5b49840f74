import { isFree } from '../../scene/body';
import { boundsOf, type Mesh, meshOf, momentsOf, placedTriangles } from '../../scene/mesh';
import { momentsOfMesh } from '../../scene/moments';
import { times } from '../../scene/rotation';
import type { MeshObstacle, Obstacle, Scene, Vector } from '../../scene/schema';
import { middleOf, sizeOf } from '../../scene/shapes';
import { type Probes, probeAt, probesOf, trianglesOfBox } from './probes';

/** As in shapes.wgsl. */
export const KINDS = { box: 0, sphere: 1, solid: 2, sheet: 3, wall: 4 } as const;

/** An obstacle's geometry along its own axes, about the middle of its bounds. Equal meshes share one. */
export interface Form extends Probes {
  kind: number;
  /** From the obstacle's anchor. */
  middle: Vector;
  half: Vector;
  radius: number;
  /** How far below its surface there is sure to be room for a probe, m. */
  depth: number;
  triangles?: Float32Array<ArrayBuffer>;
}

/** Of corners, and of edges. A free body's are all tried in each step, and few of a landscape's are near anything. */
const MOST_PROBES = { free: 512, fixed: 2048 };

const STILL: Vector = [0, 0, 0];

/** The forms that each mesh had in the last scene, so that an edit works none out again. */
const lastForms = new WeakMap<Mesh, Map<string, Form>>();

function formOfMesh(scene: Scene, obstacle: MeshObstacle): Form {
  const place = (position: Vector): Float32Array<ArrayBuffer> =>
    placedTriangles(meshOf(scene, obstacle), { scale: obstacle.scale, rotation: STILL, position });
  const bounds = boundsOf(place(STILL));
  const middle = middleOf(bounds);
  const triangles = place(times(middle, -1));
  const { solid, amount } = momentsOf(scene, obstacle);
  return {
    kind: solid ? KINDS.solid : KINDS.sheet,
    middle,
    half: times(sizeOf(bounds), 0.5),
    radius: 0,
    // Volume over area is half a plate's thickness.
    depth: solid ? amount / momentsOfMesh(triangles, STILL, true).amount : 0,
    triangles,
    ...probesOf(triangles, solid, isFree(obstacle) ? MOST_PROBES.free : MOST_PROBES.fixed),
  };
}

export function formsOf(scene: Scene): Form[] {
  const known = new Map<Mesh, Map<string, Form>>();
  const formOf = (obstacle: Obstacle): Form => {
    if (obstacle.shape === 'sphere') {
      const { radius } = obstacle;
      return { kind: KINDS.sphere, middle: STILL, half: STILL, radius, depth: 0, corners: [probeAt(STILL)], edges: [] };
    }
    if (obstacle.shape === 'box') {
      const half = times(sizeOf(obstacle), 0.5);
      const probes = probesOf(trianglesOfBox(half), true, MOST_PROBES.free);
      return { kind: KINDS.box, middle: STILL, half, radius: 0, depth: Math.min(...half), ...probes };
    }
    const mesh = meshOf(scene, obstacle);
    const key = JSON.stringify([obstacle.scale, obstacle.hollow, isFree(obstacle)]);
    const form = known.get(mesh)?.get(key) ?? lastForms.get(mesh)?.get(key) ?? formOfMesh(scene, obstacle);
    known.set(mesh, (known.get(mesh) ?? new Map()).set(key, form));
    return form;
  };
  const forms = scene.obstacles.map(formOf);
  for (const [mesh, own] of known) lastForms.set(mesh, own);
  return forms;
}
