import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

// A position 500 m from the origin is rounded to 3e-5 m, so a velocity that passed through one would be off by some
// 0.01 m/s. The seeds are exact in binary at both ends of the tank.
const FAR = 500;
const TIME_STEP = 0.001;

/** The particles after one step of WCSPH on a cube that floats from `x` on, and is squeezed along that axis. */
async function afterStep({ x, gravity = [0, 0, 0], squeeze = 0 }) {
  const blocks = [{ min: [x, 0.25, 0.25], max: [x + 0.5, 0.75, 0.75] }];
  const solver = { method: 'wcsph', timeStep: TIME_STEP };
  const scene = parseScene({ tank: { size: [FAR + 1, 1, 1] }, spacing: 0.125, gravity, blocks, solver }, 'long');
  const simulation = await Simulation.create(device, scene);
  const state = await simulation.save();
  const { position } = state.particles;
  for (let at = 0; at < position.length; at += 3) position[at] -= squeeze * (position[at] - x);
  simulation.restore(state);
  simulation.step();
  const particles = await particlesOf(simulation);
  simulation.dispose();
  return particles;
}

test('WCSPH in free fall gains g·dt far from the origin', async () => {
  const particles = await afterStep({ x: FAR, gravity: [-9.81, 0, 0] });
  expect(particles).toHaveLength(64);
  expect(largest(particles.map(({ velocity }) => Math.abs(velocity[0] / (-9.81 * TIME_STEP) - 1)))).toBeLessThan(1e-3);
});

test('pressure gives WCSPH the same velocities far from the origin as near it', async () => {
  const near = await afterStep({ x: 1, squeeze: 1 / 16 });
  const far = await afterStep({ x: FAR, squeeze: 1 / 16 });
  expect(largest(near.map(speedOf))).toBeGreaterThan(0.001);
  expect(far.map(({ velocity }) => velocity)).toEqual(near.map(({ velocity }) => velocity));
});
