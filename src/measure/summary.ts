import { gpuMsOf, type Timing } from '../gpu/timer';
import { type Estimate, mean, pairedRatio, quantile, sum, unpairedRatio } from './estimates';
import type { Comparison, Sample, VariantResult } from './results';

export type Clock = 'GPU' | 'wall';

/** The one stage of what has no timestamps. */
export const WALL_TIME = 'wall time';

/** One series never mixes the two clocks. */
export const clockOf = (timings: readonly Timing[]): Clock => (timings.every(({ stages }) => stages) ? 'GPU' : 'wall');
export const msOf = (timing: Timing, clock: Clock): number => (clock === 'GPU' ? gpuMsOf(timing) : timing.wallMs);

interface Spread {
  median: number;
  p95: number;
  p99: number;
}

export function spreadOf(times: readonly number[]): Spread {
  return { median: quantile(times, 0.5), p95: quantile(times, 0.95), p99: quantile(times, 0.99) };
}

export interface Row extends Spread {
  variant: VariantResult;
  /** For each repeat, the mean milliseconds for one unit of the comparison's basis. */
  costs: number[];
  /** Absent for a baseline. */
  speedUp?: Estimate;
  /** Against the variant of the same name in an earlier comparison. */
  sinceEarlier?: Estimate;
  /** Mean milliseconds by stage, or in all under the wall clock. */
  stages: Record<string, number>;
  densityError: number;
  surfaceError: number;
  iterations: number;
  drawingMs: number;
  microsecondsPerParticleStep: number;
  secondsPerSimulatedSecond: number;
}

export interface Summary {
  comparison: Comparison;
  clock: Clock;
  drawingClock: Clock;
  /** Whether a time includes the picture drawn after the step. */
  drawing: boolean;
  earlier?: Comparison;
  rows: Row[];
}

export type SummaryOptions = Partial<Pick<Summary, 'drawing' | 'earlier'>>;

export function summarise(comparison: Comparison, { drawing = false, earlier }: SummaryOptions = {}): Summary {
  const { variants, basis } = comparison;
  const timedIn = (sample: Sample): Timing[] => (drawing ? [sample.step, sample.drawing] : [sample.step]);
  const all = [...variants, ...(earlier?.variants ?? [])].flatMap(({ repeats }) => repeats.flat());
  const clock = clockOf(all.flatMap(timedIn));
  const drawingClock = clock === 'GPU' ? clockOf(all.map((sample) => sample.drawing)) : clock;
  const timeOf = (sample: Sample): number => sum(timedIn(sample).map((timing) => msOf(timing, clock)));
  const costsOf = ({ repeats, particles, timeStep }: VariantResult): number[] => {
    const work = { step: 1, 'particle-step': particles, 'simulated second': timeStep }[basis];
    return repeats.map((samples) => mean(samples.map(timeOf)) / work);
  };

  const rows = variants.map((variant, k): Row => {
    const samples = variant.repeats.flat();
    const times = samples.map(timeOf);
    const before = earlier?.variants.find(({ label }) => label === variant.label);
    return {
      variant,
      costs: costsOf(variant),
      ...spreadOf(times),
      speedUp: variant.baseline === k ? undefined : pairedRatio(costsOf(variants[variant.baseline]), costsOf(variant)),
      sinceEarlier: before && unpairedRatio(costsOf(before), costsOf(variant)),
      stages: clock === 'GPU' ? meanStages(samples.flatMap(timedIn), samples.length) : { [WALL_TIME]: mean(times) },
      densityError: mean(samples.map((sample) => sample.densityError)),
      surfaceError: mean(samples.map((sample) => sample.surfaceError)),
      iterations: mean(samples.map((sample) => sample.iterations)),
      drawingMs: mean(samples.map((sample) => msOf(sample.drawing, drawingClock))),
      microsecondsPerParticleStep: (1000 * mean(times)) / variant.particles,
      secondsPerSimulatedSecond: mean(times) / 1000 / variant.timeStep,
    };
  });
  return { comparison, clock, drawingClock, drawing, earlier, rows };
}

function meanStages(timings: Timing[], frames: number): Record<string, number> {
  const means = new Map<string, number>();
  for (const [stage, ms] of timings.flatMap(({ stages = {} }) => Object.entries(stages))) {
    means.set(stage, (means.get(stage) ?? 0) + ms / frames);
  }
  return Object.fromEntries(means);
}
