import type { Scene, SolverSettings } from '../../scene/schema';
import { withSettings } from '../../scene/settings';
import type { Readings } from '../readings';
import { Runner } from '../runner';
import { createMeter } from '../statistics';
import type { Plot } from './curves';

export const GRAVITY = 9.81;

export interface Bench {
  device: GPUDevice;
  builtIn(name: string): Promise<Scene>;
  /** The rows of a file of measurements. */
  measured(file: string): number[][];
  /** Settings to lay over every scene. */
  changes: Record<string, unknown>;
  onProgress(fraction: number): void;
}

export interface Figure {
  /** Unique within its case. */
  key: string;
  label: string;
  value: number;
  unit: '%' | 'm' | 's' | '';
  /** Absent for a figure that is only reported. `within` bounds the magnitude. */
  target?: { within: number } | { atLeast: number };
}

interface Findings {
  figures: Figure[];
  plots?: Plot[];
}

export interface Case {
  name: string;
  /** Files that it needs from `--data`. */
  data?: string[];
  /** It is in the quick set, whose cases each take under two minutes on two cores with no GPU. */
  quick: boolean;
  run(bench: Bench): Promise<Findings>;
}

/** The same case, with the same targets, for another method than the default. */
export function byMethod(method: SolverSettings['method'], original: Case): Case {
  return {
    ...original,
    name: `${original.name}-${method}`,
    run: (bench) => original.run({ ...bench, changes: { 'solver.method': method, ...bench.changes } }),
  };
}

export function meetsTarget({ value, target }: Figure): boolean {
  if (!target) return true;
  return 'within' in target ? Math.abs(value) <= target.within : value >= target.atLeast;
}

export function percent(key: string, label: string, fraction: number, target?: Figure['target']): Figure {
  return { key, label, value: 100 * fraction, unit: '%', target };
}

export async function withRunner<Result>(
  bench: Bench,
  scene: Scene,
  use: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = await Runner.create(bench.device, withSettings(scene, bench.changes, '--set'));
  try {
    return await use(runner);
  } finally {
    runner.dispose();
  }
}

/** Calls `read` at evenly spaced times from the start to `until`. */
export async function sample<Reading>(
  bench: Bench,
  runner: Runner,
  until: number,
  intervals: number,
  read: () => Promise<Reading>,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (let k = 0; k <= intervals; k++) {
    await runner.advanceTo((until * k) / intervals);
    readings.push(await read());
    bench.onProgress(k / intervals);
  }
  return readings;
}

export async function statisticsOf(
  bench: Bench,
  runner: Runner,
  until: number,
  intervals: number,
): Promise<Readings[]> {
  const meter = await createMeter(runner.simulation);
  const readings = await sample(bench, runner, until, intervals, () => meter.read()).finally(meter.dispose);
  return readings.filter((reading) => reading !== undefined);
}

export function statisticsOfScene(bench: Bench, scene: Scene, until: number, intervals: number): Promise<Readings[]> {
  return withRunner(bench, scene, (runner) => statisticsOf(bench, runner, until, intervals));
}

/** Replaces each particle's velocity by a function of its position, and starts the clock again. */
export async function setFlow(
  runner: Runner,
  velocityAt: (x: number, y: number, z: number) => number[],
): Promise<void> {
  const state = await runner.save();
  const { count, position, velocity } = state.particles;
  for (let i = 0; i < count; i++)
    velocity.set(velocityAt(position[3 * i], position[3 * i + 1], position[3 * i + 2]), 3 * i);
  runner.simulation.restore({ ...state, time: 0 });
}
