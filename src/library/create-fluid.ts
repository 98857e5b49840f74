import { type BufferGeometry, Group, type Object3D, type WebGPURenderer } from 'three/webgpu';
import { compileLayers, LOOK_NAMES } from '../render/in-scene/camera-layers';
import { createFluidMesh } from '../render/in-scene/fluid-mesh';
import { InputError, suggest } from '../scene/errors';
import { checkOptions, demand, shown } from './checks';
import type { SceneDescription } from './description';
import { followersOf } from './followers';
import { Pacer } from './pacer';
import { mapMeshes } from './scene';
import { startSolver } from './start-solver';
import { deviceOf, trianglesOf } from './three-inputs';
import type { Solver, SolverOptions } from './types';

export interface FluidOptions extends Omit<SolverOptions, 'meshes'> {
  /**
   * By the `file` that mesh obstacles name them with. One that none names becomes an obstacle as it is. An object counts
   * with its children and its own transform, as if it were the fluid's child. They are copied, and not drawn.
   */
  meshes?: Readonly<Record<string, BufferGeometry | Object3D>>;
  /** Whether `update` moves each object among `meshes` with its obstacle, such as a free body. */
  follow?: boolean;
  look?: Fluid['look'];
}

/** A fluid in a three.js scene. Its own coordinates are the tank's, which spans from the origin to `tank.size`. */
export interface Fluid extends Object3D {
  /** For settings, obstacles, resets, snapshots and the particles. */
  readonly solver: Solver;
  /** A smooth liquid in each fluid's colours, which is the default, or beads coloured by their fluid and speed. */
  look: 'liquid' | 'particles';
  /** Lets this many seconds pass, or fewer if the GPU cannot keep up. Call it before each frame. */
  update(seconds: number): void;
  /** Takes the fluid out of its scene and frees all that it made. It leaves the renderer and your own objects alone. */
  dispose(): void;
}

function checkedLook(look: Fluid['look']): Fluid['look'] {
  if (LOOK_NAMES.includes(look)) return look;
  throw new InputError(`look: ${shown(look)} is not allowed; ${suggest(String(look), LOOK_NAMES)}`);
}

/**
 * Starts a scene on a renderer's own device. Bad input is refused with an error named `InputError`, whose message gives
 * the key and the cause.
 */
export async function createFluid(
  renderer: WebGPURenderer,
  scene: SceneDescription,
  options: FluidOptions = {},
): Promise<Fluid> {
  checkOptions(options, ['meshes', 'tables', 'onProgress', 'signal', 'follow', 'look']);
  const { look: firstLook = 'liquid', meshes = {}, follow = false, ...rest } = options;
  demand(typeof follow === 'boolean', 'options: follow', 'true or false', follow);
  let look = checkedLook(firstLook);
  const triangles = Object.fromEntries(mapMeshes(meshes, trianglesOf));
  const placeFollowers = followersOf(follow ? meshes : {});
  const device = await deviceOf(renderer);
  const { solver, simulation } = await startSolver(device, scene, { ...rest, meshes: triangles });
  const programs = await compileLayers(device, simulation.scene)
    .then((compiled) => {
      rest.signal?.throwIfAborted();
      return compiled;
    })
    .catch((error) => {
      solver.dispose();
      throw error;
    });

  const drawing = createFluidMesh(renderer, programs, simulation, () => (simulation.disposed ? undefined : look));
  const pacer = new Pacer(device.queue);
  const fluid = new Group().add(drawing.mesh);
  drawing.mesh.layers = fluid.layers;
  const guard = solver.guard();
  let reported: string | undefined;
  let disposed = false;

  function advance(seconds: number): void {
    const { timeStep } = solver;
    // A pause must be still, whatever is owed.
    if (seconds <= 0) return;
    pacer.pass(seconds);
    const steps = pacer.busy ? 0 : pacer.takeSteps(timeStep);
    if (steps > 0) pacer.submit(steps, () => solver.step(steps));
  }

  const members: Omit<Fluid, keyof Object3D> & Pick<Fluid, 'dispose'> = {
    get solver() {
      return solver;
    },
    get look() {
      return look;
    },
    set look(wanted) {
      look = checkedLook(wanted);
    },
    update(seconds) {
      demand(Number.isFinite(seconds), 'seconds', 'a finite number', seconds);
      advance(seconds);
      placeFollowers(simulation, fluid);
      guard.check();
      if (guard.fault && guard.fault !== reported) console.warn(`Spillway: ${guard.fault}`);
      reported = guard.fault;
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      fluid.removeFromParent();
      for (const part of [drawing, solver]) part.dispose();
      // Newer releases of three.js announce it with an event.
      Group.prototype.dispose?.call(fluid);
    },
  };
  placeFollowers(simulation, fluid);
  return Object.defineProperties(fluid, Object.getOwnPropertyDescriptors(members)) as Object3D as Fluid;
}
