import algebra from '../../shaders/bodies/algebra.wgsl?raw';
import boxes from '../../shaders/bodies/contacts/boxes.wgsl?raw';
import candidates from '../../shaders/bodies/contacts/candidates.wgsl?raw';
import joints from '../../shaders/bodies/contacts/joints.wgsl?raw';
import manifolds from '../../shaders/bodies/contacts/manifolds.wgsl?raw';
import pairs from '../../shaders/bodies/contacts/pairs.wgsl?raw';
import plan from '../../shaders/bodies/contacts/plan.wgsl?raw';
import probes from '../../shaders/bodies/contacts/probes.wgsl?raw';
import search from '../../shaders/bodies/contacts/search.wgsl?raw';
import sweepProbe from '../../shaders/bodies/contacts/sweep-probe.wgsl?raw';
import sweeps from '../../shaders/bodies/contacts/sweeps.wgsl?raw';
import touch from '../../shaders/bodies/contacts/touch.wgsl?raw';
import visit from '../../shaders/bodies/contacts/visit.wgsl?raw';
import { bvhSources } from '../bvh/bvh';
import type { Buffers } from '../gpu/buffers';
import { compile, inOrder, type Kernel, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { bodySource } from '../obstacles/body-states';
import { MEMORY_SIZES, memorySource } from '../obstacles/contact-memory';
import { solidsConstants, solidsSources } from '../obstacles/solids';
import { DEFAULT_FRICTION, DEFAULT_RESTITUTION } from '../scene/body';
import { LIMITS } from '../scene/limits';
import { isMesh } from '../scene/mesh';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { MOST_SHAPES, shapesSource, uploadShapes } from './contacts/shapes';

export interface ContactsContext {
  buffers: Buffers;
  scene: Scene;
  scales: Scales;
  /** `bodies` and `memory`. */
  resources: Resources;
}

/** Contacts and joints are constraints on the velocities of a step's move, whose impulses add up over its solves. */
export interface Contacts {
  find: Runnable;
  /** A few sweeps, for after each push by the fluid. */
  solve: Runnable;
  /** The last solve of a step. It goes on until the bodies have settled, and gives each its `rebound`. */
  settle: Runnable;
}

const MOST_SWEEPS = { solve: 4, settle: 150 };

/** A lane for each obstacle. A few of them fit in one warp, whose barriers cost nothing. */
const FEW_LANES = 32;

export async function createContacts({ buffers, scene, scales, resources }: ContactsContext): Promise<Contacts> {
  const { obstacles } = scene;
  const constants = {
    ...solidsConstants(scene),
    ...MEMORY_SIZES,
    MOST_SHAPES,
    MOST_PAIRS: LIMITS.obstacles * MEMORY_SIZES.SLOTS,
    DEFAULT_FRICTION,
    DEFAULT_RESTITUTION,
    MEETS_MESHES: obstacles.some(isMesh),
    HAS_JOINTS: obstacles.some(({ joint }) => joint),
  };
  const common = [...solidsSources, bodySource, algebra, shapesSource, plan];
  const kernel = (entryPoint: string, sources: string[], workgroupSize?: number): Promise<Kernel> =>
    compile(
      buffers.device,
      { label: 'contacts', sources: [...common, ...sources], constants, workgroupSize },
      entryPoint,
    );
  const lanes = obstacles.length > FEW_LANES ? LIMITS.obstacles : FEW_LANES;
  const [shapes, findPairs, findContacts, solve] = await Promise.all([
    uploadShapes(buffers, scene, scales.spacing),
    kernel('findPairs', [pairs], lanes),
    kernel('findContacts', [...bvhSources, candidates, boxes, sweepProbe, search, probes, manifolds]),
    kernel('solve', [memorySource, visit, touch, joints, sweeps], lanes),
  ]);

  const bytesOf = (name: string): number => structOf(bodySource + plan, name, constants).size;
  const pairList = buffers.storage('pairs', bytesOf('Pairs'), GPUBufferUsage.INDIRECT);
  const all = {
    ...resources,
    ...shapes,
    pairs: pairList,
    plan: buffers.storage('plan', bytesOf('Plan')),
    manifolds: buffers.storage('manifolds', obstacles.length * MEMORY_SIZES.SLOTS * bytesOf('Manifold')),
  };
  const solving = (mostSweeps: number, isLast: number): Runnable => {
    const stage = buffers.uniform('stage', structOf(sweeps, 'Stage'), { mostSweeps, isLast });
    return solve.bind({ ...all, stage }).over(1);
  };
  return {
    find: inOrder(findPairs.bind(all).over(1), findContacts.bind(all).over({ buffer: pairList, offset: 0 })),
    solve: solving(MOST_SWEEPS.solve, 0),
    settle: solving(MOST_SWEEPS.settle, 1),
  };
}
