import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { particleCountOf } from '../scene/spacing';
import type { Experiment } from './experiments';
import type { Plan } from './results';
import { leadInScene, shareState } from './starts';

/** A variant with a shorter step takes more frames to cover the same simulated time, but at most this many times more. */
const MOST_STRETCH = 20;
/** Roughly what these cost, in plain steps. A frame also draws and reads back, and counting compiles its own shaders. */
const [FRAME_STEPS, COUNTING_STEPS] = [2, 40];

/** From each variant's own time step: the one that it takes, and its frames for each one of the plan's. */
export function pacesOf(ownSteps: number[], basis: Experiment['basis']): { timeStep: number; stretch: number }[] {
  const steps = ownSteps.map((step) => (basis === 'step' ? Math.min(...ownSteps) : step));
  return steps.map((timeStep) => ({ timeStep, stretch: Math.min(Math.max(...steps) / timeStep, MOST_STRETCH) }));
}

/** A forecast of a comparison's work in particle-steps, by variant, from which the time left follows. */
export interface Workload {
  leadIn: number[];
  turn: number[];
  counting: number[];
  total: number;
}

export function workloadOf(
  scenes: Scene[],
  basis: Experiment['basis'],
  { plan, counters, from }: { plan: Plan; counters?: boolean; from?: { scene: Scene } },
): Workload {
  const workload: Workload = { leadIn: [], turn: [], counting: [], total: 0 };
  const ownSteps = scenes.map((scene) => scalesOf(scene).timeStep);
  for (const [k, { stretch }] of pacesOf(ownSteps, basis).entries()) {
    const scene = scenes[k];
    const particles = Math.max(particleCountOf(scene), 1);
    const started = [...(from ? [from.scene] : []), ...scenes.slice(0, k)].some((other) => shareState(other, scene));
    workload.leadIn[k] = started ? 0 : (particles * plan.startAt) / scalesOf(leadInScene(scene)).timeStep;
    workload.turn[k] = particles * FRAME_STEPS * (plan.warmUp + plan.frames) * stretch;
    workload.counting[k] = counters ? particles * COUNTING_STEPS : 0;
    workload.total += workload.leadIn[k] + plan.repeats * workload.turn[k] + workload.counting[k];
  }
  return workload;
}
