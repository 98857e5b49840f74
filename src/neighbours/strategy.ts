import counters from '../../shaders/neighbours/counters.wgsl?raw';
import countersOff from '../../shaders/neighbours/counters-off.wgsl?raw';
import eachParticle from '../../shaders/neighbours/each-particle.wgsl?raw';
import selectAll from '../../shaders/neighbours/select-all.wgsl?raw';
import walk from '../../shaders/neighbours/walk.wgsl?raw';
import type { Buffers } from '../gpu/buffers';
import {
  type BoundKernel,
  compile,
  type Extent,
  inOrder,
  type Resources,
  type Runnable,
  type Shader,
} from '../gpu/kernel';
import type { Constants } from '../gpu/shader';
import type { SolverSettings } from '../scene/schema';
import { compactionSources, EVERYONE, type Selection, selectionSource } from './activity';
import type { Grid } from './counting-sort';
import { pairHelpers } from './sums';

/**
 * Physics over pairs of neighbours, without the loop. Its WGSL declares:
 * - `alias Sample`, a `vec2u` or `vec4u` whose `xy` is a point, and `samples`, a read-only array of them;
 * - `fn stateIn(sample: Sample) -> State`, which unpacks the rest of it;
 * - `struct Sum`, of `f32` and `vec3f` fields;
 * - `fn pair(own: State, other: State, offset: vec3f) -> Sum`, which is zero out of reach;
 * - `fn finish(i: u32, point: vec2u, sum: Sum)`, which never writes to `samples`;
 * - if it likes, `fn sitOut(i: u32)`, for the particles that have just dropped out of its selection.
 */
export interface PairPass {
  label: string;
  sources: readonly string[];
  constants?: Constants;
  /** Whether it ever acts on fewer than all the particles. */
  selective?: boolean;
}

/** A compiled pair pass, to be bound to its buffers and to the particles that it acts on. */
export type Gather = (resources: Resources, selection: Selection) => Runnable;

/** Supplies the loop around a pair pass. */
export interface Strategy {
  /**
   * The first pass after the sort, which acts on all the particles at their sorted positions. It also does whatever the
   * strategy does once a step.
   */
  compileFirst(pairs: PairPass): Promise<Gather>;
  compile(pairs: PairPass): Promise<Gather>;
}

export interface StrategyContext {
  buffers: Buffers;
  grid: Grid;
  settings: SolverSettings;
  /** A `Counters` struct to count work into, when that is asked for. */
  counters?: GPUBuffer;
}

/** A strategy's own part of a kernel. */
export interface Loop {
  sources: readonly string[];
  resources?: Resources;
  constants?: Constants;
  /** For a loop that cannot take the size in the settings. */
  workgroupSize?: number;
}

/** A kernel of a strategy: it sees the grid and the counters. */
function strategyShader(context: StrategyContext, label: string, loop: Loop): Shader {
  const { grid, settings } = context;
  const shader = grid.shader(label, [context.counters ? counters : countersOff, ...loop.sources], loop.constants);
  return { ...shader, workgroupSize: loop.workgroupSize ?? settings.workgroupSize };
}

function strategyResources({ grid, counters }: StrategyContext, loop: Loop): Resources {
  return { ...grid.resources, ...(counters && { counters }), ...loop.resources };
}

/** A kernel that is the strategy's alone, with no pair pass in it. */
export async function strategyKernel(context: StrategyContext, loop: Loop, entryPoint: string): Promise<BoundKernel> {
  const kernel = await compile(context.buffers.device, strategyShader(context, 'search', loop), entryPoint);
  return kernel.bind(strategyResources(context, loop));
}

/** Compiles a pair pass into an entry point of a loop. The extent is by default a thread for each selected particle. */
export async function gatherWith(
  context: StrategyContext,
  pairs: PairPass,
  loop: Loop,
  entryPoint: string,
  extent?: Extent,
): Promise<Gather> {
  const sources = [selectionSource, ...pairs.sources, pairHelpers(pairs), walk, ...loop.sources];
  const constants = { ...pairs.constants, ...loop.constants };
  const shader = strategyShader(context, pairs.label, { ...loop, sources, constants });
  const kernel = await compile(context.buffers.device, shader, entryPoint);
  return (resources, selection) =>
    kernel
      .bind({ ...strategyResources(context, loop), ...selection.resources, ...resources })
      .over(extent ?? selection.extent);
}

/** Compiles a pair pass with one thread for each particle, around a loop that declares `sumOverNeighbours`. */
export async function gatherByParticle(context: StrategyContext, pairs: PairPass, loop: Loop): Promise<Gather> {
  const choosing = (sources: string[]): Promise<Gather> =>
    gatherWith(context, pairs, { ...loop, sources: [...loop.sources, ...sources, eachParticle] }, 'eachParticle');
  const [all, some = all] = await Promise.all([
    choosing([selectAll]),
    pairs.selective ? choosing(compactionSources(context.buffers.device, context.settings.compaction)) : undefined,
  ]);
  return (resources, selection) => (selection.level === EVERYONE ? all : some)(resources, selection);
}

/** A pass that has `before` run first. */
export async function precededBy(before: Runnable, pass: Promise<Gather>): Promise<Gather> {
  const gather = await pass;
  return (resources, selection) => inOrder(before, gather(resources, selection));
}
