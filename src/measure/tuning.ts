import { onePass } from '../gpu/stages';
import { Timer } from '../gpu/timer';
import { listsFit } from '../neighbours/lists';
import { type StrategyName, strategyFor } from '../neighbours/strategies';
import type { Scene, SolverSettings } from '../scene/schema';
import { withSettings } from '../scene/settings';
import { Simulation, type State } from '../simulation/simulation';
import { clockOf, msOf } from './summary';

/** The likeliest winners first, since time may run out. */
const STRATEGY_ORDER: StrategyName[] = ['lists', 'grid', 'compressed', 'claws', 'fenns'];
const SIZE_ORDER = [128, 32, 256] as const;

const BURSTS = 5;
/**
 * A burst must last this long, ms, for the clock's error to be well within the margin. Browsers round timestamps to
 * 0.1 ms, and may report the end of the work 15 ms late.
 */
const LEAST_BURST = { stamped: 10, unstamped: 80 };
const MOST_STEPS = 256;
/** A challenger must take less than this part of the best time, so that noise does not choose. */
const MARGIN = 0.93;
/** A challenger whose quickest burst takes this many times the best is given up. */
const HOPELESS = 1.5;

export interface Choice {
  neighbours: StrategyName;
  workgroupSize: SolverSettings['workgroupSize'];
}

interface TuningOptions {
  device: GPUDevice;
  scene: Scene;
  /** Of the simulation that the choice is for. */
  count: number;
  /** The most particles in the trial, the fewest steps that are timed together, and the work after which no rival starts. */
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
  let spentMs = 0;
  let { steps } = effort;

  /** All in one pass, since each pass's timestamps are rounded. */
  async function burst(count: number): Promise<{ ms: number; least: number }> {
    const work = (): void => simulation.step(count, (encoder) => onePass(encoder, timer.timestampWrites('steps')));
    const timing = await alone(() => timer.time(work));
    spentMs += timing.wallMs;
    return { ms: msOf(timing, clockOf([timing])), least: timing.stages ? LEAST_BURST.stamped : LEAST_BURST.unstamped };
  }

  async function lengthenBursts(): Promise<void> {
    while (steps < MOST_STEPS) {
      const { ms, least } = await burst(steps);
      if (ms >= least) return;
      steps = Math.min(Math.ceil(steps * Math.min((1.2 * least) / ms, 8)), MOST_STEPS);
    }
  }

  async function challenge(choice: Choice, state: State): Promise<void> {
    const start = performance.now();
    await simulation.configure(trialOf(choice));
    spentMs += performance.now() - start;
    simulation.restore(state);
    await burst(1);
    // A burst of a far slower rival would hold the page up.
    if (steps > 1 && (await burst(1)).ms > best.ms) return;
    // Whatever else the machine does can only add time, so the quickest burst counts.
    let { ms } = await burst(steps);
    for (let k = 1; k < BURSTS && ms < HOPELESS * best.ms; k++) ms = Math.min(ms, (await burst(steps)).ms);
    if (ms < MARGIN * best.ms) best = { choice, ms };
  }

  async function round(changes: Partial<Choice>[], state: State): Promise<void> {
    const deadline = spentMs + effort.budgetMs / 2;
    for (const change of changes) if (spentMs < deadline) await challenge({ ...best.choice, ...change }, state);
  }

  try {
    // Crowded seeds take many steps to ease apart, which a slow rival must be spared.
    await burst(1);
    const state = await simulation.save();
    await lengthenBursts();
    await challenge(byRule, state);
    const fits = (name: StrategyName): boolean => name !== 'lists' || listsFit(device, count, scene.solver);
    const rivals = STRATEGY_ORDER.filter((name) => name !== byRule.neighbours && fits(name));
    await round(
      rivals.map((neighbours) => ({ neighbours })),
      state,
    );
    if (sizes)
      await round(
        SIZE_ORDER.map((workgroupSize) => ({ workgroupSize })),
        state,
      );
    return best.choice;
  } finally {
    timer.dispose();
    simulation.dispose();
  }
}
