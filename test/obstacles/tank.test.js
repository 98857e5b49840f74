import { Euler, MathUtils, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { particlesOf } from '../support/particles';

failOnGpuErrors();

const create = (description) => Simulation.create(device, parseScene({ spacing: 0.1, ...description }, 'test'));

test('a free particle falls straight in the room while the tank sways and tumbles, in one submission', async () => {
  const motion = { amplitude: [0.2, 0.1, -0.1], swing: [10, -15, 25], period: 1.1, pivot: [1, 0.5, 1.2] };
  const simulation = await create({
    tank: { size: [3, 3, 3], motion },
    gravity: [0, -2, 0],
    blocks: [{ min: [1.5, 1.5, 1.5], max: [1.6, 1.6, 1.6], velocity: [0.3, 0.5, 0] }],
    solver: { timeStep: 0.004, iterations: 1 },
  });
  simulation.step(150);
  const [{ position }] = await particlesOf(simulation);
  simulation.dispose();

  const stroke = 1 - Math.cos((2 * Math.PI * 0.6) / 1.1);
  const inRoom = new Vector3(...position)
    .sub(new Vector3(...motion.pivot))
    .applyEuler(new Euler(...motion.swing.map((angle) => MathUtils.degToRad(angle * stroke))))
    .add(new Vector3(...motion.pivot))
    .addScaledVector(new Vector3(...motion.amplitude), stroke);
  const parabola = new Vector3(1.55 + 0.3 * 0.6, 1.55 + 0.5 * 0.6 - 0.6 ** 2, 1.55);
  // The tank takes it 1 m from there. What is left is the first step's whole kick, where half is due.
  expect(new Vector3(...position).distanceTo(parabola)).toBeGreaterThan(0.8);
  expect(inRoom.distanceTo(parabola)).toBeLessThan(0.025);
});
