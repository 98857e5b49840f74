import { Runner } from '../../src/measure/runner';
import { parseScene } from '../../src/scene/parse';
import { device } from './gpu';
import { particlesOf } from './particles';

/** The particles and the run's warnings at each of these times. */
export async function runThrough(description, ...times) {
  const runner = await Runner.create(device, parseScene(description));
  const moments = [];
  for (const time of times) {
    await runner.advanceTo(time);
    const particles = await particlesOf(runner.simulation);
    const { runWarnings, status } = runner.simulation;
    moments.push({ particles, warnings: runWarnings, turnedAway: status.turnedAway });
  }
  runner.dispose();
  return moments;
}

/** A weightless duct, four particles wide and full of resting water, with an emitter at one end and a drain at the other. */
export const duct = (solver = {}, speed = 0.5) => ({
  tank: { size: [0.6, 0.1, 0.1], friction: 0 },
  spacing: 0.025,
  gravity: [0, 0, 0],
  fluid: { surfaceTension: 0, vorticity: 0 },
  blocks: [{ min: [0.025, 0, 0], max: [0.55, 0.1, 0.1] }],
  emitters: [{ position: [0.025, 0.05, 0.05], velocity: [speed, 0, 0], size: [0.1, 0.1] }],
  drains: [{ min: [0.55, 0, 0], max: [0.6, 0.1, 0.1] }],
  solver,
});

/** The particles of the duct that are clear of its ends. */
export const midstream = (particles) => particles.filter(({ position: [x] }) => x > 0.1 && x < 0.45);
