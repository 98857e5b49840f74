import { gpuMsFor } from '../gpu/waiting';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { particleCountOf } from '../scene/spacing';
import { Simulation } from '../simulation/simulation';

/** The counts that are offered. They are few, so that a machine gets the same one on each visit. */
export const COUNTS = [3, 5, 8, 12, 18, 25, 35, 50, 70, 100, 140, 200, 280, 400].map((thousands) => 1000 * thousands);

/** Of the GPU's time. The rest is for drawing, and for the shorter steps of a splash. */
const SOLVER_SHARE = 0.5;

/** A burst of steps is timed once it takes this long, ms, since the reports of its start and end may be 15 ms late. */
const LEAST_BURST_MS = 60;
const MOST_STEPS = 512;

/** Milliseconds of GPU time for a step of this scene. */
export type StepTimer = (scene: Scene) => Promise<number>;

const withCount = (scene: Scene, particles: number): Scene => ({ ...scene, spacing: undefined, particles });

/** The most particles with which a scene runs in real time, at this many ms for a particle-step; or else the fewest. */
export function countInRealTime(scene: Scene, particleStepMs: number): number {
  const tooMany = COUNTS.findIndex(
    (count) => (count * particleStepMs) / (1000 * scalesOf(withCount(scene, count)).timeStep) > SOLVER_SHARE,
  );
  return COUNTS[tooMany < 0 ? COUNTS.length - 1 : Math.max(tooMany - 1, 0)];
}

/**
 * Milliseconds for a particle-step, near the count at which a scene runs in real time. A few particles leave a GPU
 * partly idle and understate its speed, so each trial is at the count that the last one allows, until that stops rising.
 */
export async function measureParticleStep(scene: Scene, timeStep: StepTimer): Promise<number> {
  for (let count = COUNTS[3]; ; ) {
    const trial = withCount(scene, count);
    const ms = (await timeStep(trial)) / particleCountOf(trial);
    const allowed = countInRealTime(scene, ms);
    if (allowed < 1.5 * count || allowed === COUNTS.at(-1)) return ms;
    count = allowed;
  }
}

/** Times steps on a simulation of its own. Nothing else should use the GPU meanwhile. */
export async function timeStepOn(device: GPUDevice, scene: Scene): Promise<number> {
  const simulation = await Simulation.create(device, scene);
  try {
    // The first step pays for what the driver has left to compile.
    simulation.step();
    for (let steps = 1; ; ) {
      const ms = await gpuMsFor(device.queue, () => simulation.step(steps));
      if (ms >= LEAST_BURST_MS || steps === MOST_STEPS) return ms / steps;
      steps = Math.min(Math.ceil(steps * Math.min((1.5 * LEAST_BURST_MS) / ms, 6)), MOST_STEPS);
    }
  } finally {
    simulation.dispose();
  }
}
