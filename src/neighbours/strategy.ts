import counters from '../../shaders/neighbours/counters.wgsl?raw';
import countersOff from '../../shaders/neighbours/counters-off.wgsl?raw';
import eachParticle from '../../shaders/neighbours/each-particle.wgsl?raw';
import walk from '../../shaders/neighbours/walk.wgsl?raw';
import type { Buffers } from '../gpu/buffers';
import { compile, type Pass, type Resources, type Runnable, type Shader } from '../gpu/kernel';
import type { Constants } from '../gpu/shader';
import type { SolverSettings } from '../scene/schema';
import { type Activity, type Selection, selectionSources } from './activity';
import type { Grid } from './counting-sort';
import { sumArithmetic } from './sums';

/**
 * Physics over pairs of neighbours, without the loop. Its WGSL declares:
 * - `alias Sample`, a `vec2u` or `vec4u` whose `xy` is a point, and `samples`, a read-only array of them;
 * - `fn stateIn(sample: Sample) -> State`, which unpacks the rest of it;
 * - `struct Sum`, of `f32` and `vec3f` fields;
 * - `fn pair(own: State, other: State, offset: vec3f) -> Sum`, which is zero out of reach;
 * - `fn finish(i: u32, point: vec2u, sum: Sum)`, which never writes to `samples`.
 */
export interface PairPass {
  label: string;
  sources: readonly string[];
  constants?: Constants;
}

/** A compiled pair pass, to be bound to its buffers and to the particles that it acts on. */
export type Gather = (resources: Resources, selection: Selection) => Runnable;

/** Supplies the loop around a pair pass. */
export interface Strategy {
  /** Once a step, after the sort and the classification. */
  prepare(pass: Pass): void;
  compile(pairs: PairPass): Promise<Gather>;
}

export interface StrategyContext {
  buffers: Buffers;
  grid: Grid;
  activity: Activity;
  settings: SolverSettings;
  /** A `Counters` struct to count work into, when that is asked for. */
  counters?: GPUBuffer;
}

/** A kernel of a strategy: it sees the grid, the selection and the counters. */
export function strategyShader(
  context: StrategyContext,
  label: string,
  sources: readonly string[],
  constants?: Constants,
): Shader {
  const all = [...selectionSources, context.counters ? counters : countersOff, ...sources];
  return { ...context.grid.shader(label, all, constants), workgroupSize: context.activity.workgroupSize };
}

export function strategyResources({ grid, counters }: StrategyContext): Resources {
  return counters ? { ...grid.resources, counters } : grid.resources;
}

/** A strategy's own part of a pair pass. */
export interface Loop {
  sources: readonly string[];
  resources?: Resources;
  constants?: Constants;
  largestWorkgroup?: number;
}

export function pairShader(context: StrategyContext, pairs: PairPass, loop: Loop): Shader {
  const sources = [...pairs.sources, sumArithmetic(pairs), walk, ...loop.sources];
  const shader = strategyShader(context, pairs.label, sources, { ...pairs.constants, ...loop.constants });
  const { workgroupSize } = context.activity;
  return { ...shader, workgroupSize: Math.min(workgroupSize, loop.largestWorkgroup ?? workgroupSize) };
}

/** Compiles a pair pass with one thread for each particle, around a loop that declares `sumOverNeighbours`. */
export async function gatherByParticle(context: StrategyContext, pairs: PairPass, loop: Loop): Promise<Gather> {
  const shader = pairShader(context, pairs, { ...loop, sources: [...loop.sources, eachParticle] });
  const kernel = await compile(context.buffers.device, shader, 'eachParticle');
  return (resources, selection) => {
    const bound = kernel.bind({
      ...strategyResources(context),
      ...loop.resources,
      ...selection.resources,
      ...resources,
    });
    return bound.over(selection.extent);
  };
}
