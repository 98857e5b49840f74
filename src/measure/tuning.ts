import { Timer } from '../gpu/timer';
import { listsFit } from '../neighbours/lists';
import { type StrategyName, strategyFor } from '../neighbours/strategies';
import type { Scene, SolverSettings } from '../scene/schema';
import { withSettings } from '../scene/settings';
import { Simulation } from '../simulation/simulation';
import { quantile } from './estimates';
import { clockOf, msOf } from './summary';

/** The likeliest winners first, since time may run out. */
const STRATEGY_ORDER: StrategyName[] = ['lists', 'grid', 'compressed', 'claws', 'fenns'];
const SIZE_ORDER = [128, 32, 256] as const;

const BURSTS = 5;
/** A challenger must take less than this part of the best time, so that noise does not choose. */
const MARGIN = 0.93;
/** A challenger whose quickest burst takes this many times the best is given up. */
const HOPELESS = 1.5;

export interface Choice {
  neighbours: StrategyName;
  workgroupSize: SolverSettings['workgroupSize'];
}

export interface TuningOptions {
  device: GPUDevice;
  scene: Scene;
  /** Of the simulation that the choice is for. */
  count: number;
  /** The most particles in the trial, the steps that are timed together, and the real time for starting candidates. */
  effort: { particles: number; steps: number; budgetMs: number };
  /** Whether the workgroup size is open too. */
  sizes: boolean;
  /** Runs a burst while nothing else uses the GPU. It may throw to end the trial. */
  alone<Result>(burst: () => Promise<Result>): Promise<Result>;
}

/** Times strategies, and then workgroup sizes for the winner, on a small simulation of its own. */
export async function tune({ device, scene, count, effort, sizes, alone }: TuningOptions): Promise<Choice> {
  const particles = Math.max(1, Math.min(count, effort.particles));
  const trialOf = ({ neighbours, workgroupSize }: Choice): Scene =>
    withSettings(scene, { particles, 'solver.neighbours': neighbours, 'solver.workgroupSize': workgroupSize });
  const byRule = { neighbours: strategyFor(device, count, scene.solver), workgroupSize: scene.solver.workgroupSize };
  const simulation = await Simulation.create(device, trialOf(byRule));
  const timer = new Timer(device);
  let best = { choice: byRule, ms: Number.POSITIVE_INFINITY };

  async function challenge(choice: Choice): Promise<void> {
    await simulation.configure(trialOf(choice));
    simulation.reset();
    const burst = (steps: number) => alone(() => timer.time(() => simulation.step(steps, timer.stagesIn)));
    await burst(1);
    const times: number[] = [];
    while (times.length < BURSTS) {
      const timing = await burst(effort.steps);
      times.push(msOf(timing, clockOf([timing])));
      if (Math.min(...times) > HOPELESS * best.ms) return;
    }
    const ms = quantile(times, 0.5);
    if (ms < MARGIN * best.ms) best = { choice, ms };
  }

  async function round(changes: Partial<Choice>[]): Promise<void> {
    const deadline = performance.now() + effort.budgetMs / 2;
    for (const change of changes) if (performance.now() < deadline) await challenge({ ...best.choice, ...change });
  }

  try {
    await challenge(byRule);
    const fits = (name: StrategyName): boolean => name !== 'lists' || listsFit(device, count, scene.solver);
    const rivals = STRATEGY_ORDER.filter((name) => name !== byRule.neighbours && fits(name));
    await round(rivals.map((neighbours) => ({ neighbours })));
    if (sizes) await round(SIZE_ORDER.map((workgroupSize) => ({ workgroupSize })));
    return best.choice;
  } finally {
    timer.dispose();
    simulation.dispose();
  }
}
