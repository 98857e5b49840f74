import algebra from '../../shaders/bodies/algebra.wgsl?raw';
import dynamics from '../../shaders/bodies/dynamics.wgsl?raw';
import showSource from '../../shaders/bodies/show.wgsl?raw';
import bodyForce from '../../shaders/solver/body-force.wgsl?raw';
import constraint from '../../shaders/solver/constraint.wgsl?raw';
import carried from '../../shaders/solver/coupling/carried.wgsl?raw';
import cling from '../../shaders/solver/coupling/cling.wgsl?raw';
import exchangeSource from '../../shaders/solver/coupling/exchange.wgsl?raw';
import pressSource from '../../shaders/solver/coupling/press.wgsl?raw';
import seep from '../../shaders/solver/coupling/seep.wgsl?raw';
import summed from '../../shaders/solver/coupling/summed.wgsl?raw';
import wetSource from '../../shaders/solver/coupling/wet.wgsl?raw';
import basis from '../../shaders/solver/isph/basis.wgsl?raw';
import correctedSolids from '../../shaders/solver/isph/solids.wgsl?raw';
import symmetric from '../../shaders/solver/isph/symmetric.wgsl?raw';
import iteration from '../../shaders/solver/iteration.wgsl?raw';
import status from '../../shaders/solver/status.wgsl?raw';
import { createContacts } from '../bodies/contacts';
import { WORD } from '../gpu/buffers';
import {
  DEFAULT_WORKGROUP_SIZE,
  type Extent,
  inOrder,
  type Kernel,
  type Resources,
  type Runnable,
} from '../gpu/kernel';
import { bodySource } from '../obstacles/body-states';
import type { MovingSolids } from '../obstacles/moving-solids';
import type { Compiler } from './compiler';

/** What free bodies do in a step. */
export interface BodyStages {
  /** Before the particles' prediction. */
  predict: Runnable;
  /** After the sort. */
  findWet: Runnable;
  advance: Runnable;
}

export interface BodyPasses extends BodyStages {
  /** Their part in an iteration, from its `iteration` and the method's resources. */
  couple(own: Resources): Runnable;
  still: BodyStages;
}

/** Few particles are wet, so the passes over those have a thread for this many of all. */
const PARTICLES_PER_THREAD = 4;

export async function createBodyPasses(compiler: Compiler, solids: MovingSolids): Promise<BodyPasses> {
  const { buffers, grid, scene, scales } = compiler;
  const wet = buffers.storage('wet particles', (1 + grid.capacity) * WORD);
  const resources = { ...compiler.resources, shown: solids.resources.solids, wet };
  const kernel = (entryPoint: string, sources: string[]): Promise<Kernel> =>
    compiler.plain(entryPoint, [bodySource, algebra, wetSource, ...sources]);
  const over = async (extent: Extent, entryPoint: string, sources: string[]): Promise<Runnable> =>
    (await kernel(entryPoint, sources)).bind(resources).over(extent);

  const { length: count } = scene.obstacles;
  const wetThreads = (): number => Math.ceil(grid.slots() / PARTICLES_PER_THREAD);
  const moving = [status, bodyForce, dynamics];
  const ofMethod = scene.solver.method === 'isph' ? [symmetric, basis, correctedSolids, carried] : [summed];
  // Lavapipe 22 crashes at a branch that depends on a kernel's fourth uniform.
  const pressing = [iteration.replace('var<uniform>', 'var<storage>'), constraint, pressSource, seep, ...ofMethod];

  const [begin, end, showPredicted, showPushed, findWet, press, relieve, exchange, account, weigh, drag, contacts] =
    await Promise.all([
      over(count, 'begin', moving),
      over(count, 'end', moving),
      over(1, 'showPredicted', [showSource]),
      over(1, 'showPushed', [showSource]),
      over(grid.slots, 'listWet', []),
      kernel('press', pressing),
      kernel('relieve', pressing),
      over(count * DEFAULT_WORKGROUP_SIZE, 'exchange', [...moving, exchangeSource]),
      over(count, 'account', [...moving, exchangeSource]),
      over(wetThreads, 'weighClinging', [cling]),
      over(wetThreads, 'dragClinging', [cling]),
      createContacts({ buffers, scene, scales, resources }),
    ]);

  /** The fluid pushes the bodies, they meet each other, and the fluid gives way to what they then do. */
  const coupling = (push: Runnable, giveWay: Runnable, meet = contacts.solve): Runnable =>
    inOrder(push, exchange, meet, giveWay, showPushed);

  return {
    predict: inOrder(begin, contacts.find, contacts.solve, showPredicted),
    findWet,
    couple(own) {
      const [push, giveWay] = [press, relieve].map((each) => each.bind({ ...resources, ...own }).over(wetThreads));
      return coupling(push, giveWay);
    },
    advance: inOrder(coupling(weigh, drag, contacts.settle), account, end),
    still: { predict: inOrder(begin, showPredicted), findWet: inOrder(), advance: account },
  };
}
