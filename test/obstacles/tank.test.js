import { Euler, MathUtils, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { mean, particlesOf } from '../support/particles';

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

const pool = { blocks: [{ min: [0, 0, 0], max: [1, 0.5, 0.3] }] };

test.each([
  ['rolled by 10°', { table: { time: [0, 2.5], rz: [0, 10] } }, -Math.tan(MathUtils.degToRad(10))],
  ['swayed slowly', { amplitude: [1.2, 0, 0], period: 7, ramp: 1.75 }, undefined],
])('the surface is level with the felt gravity in a tank that is %s', async (_, motion, slope) => {
  const simulation = await create({ tank: { size: [1, 1, 0.3], motion }, ...pool, solver: { timeStep: 0.015 } });
  // Over one period of the sloshing, round a time at which the sway's acceleration is greatest.
  simulation.step(310);
  const offsets = [];
  for (let sample = 0; sample < 8; sample++) {
    simulation.step(9);
    offsets.push(mean((await particlesOf(simulation)).map(({ position }) => position[0] - 0.5)));
  }
  simulation.dispose();
  const expected = slope ?? (-0.95 * 1.2 * ((2 * Math.PI) / 7) ** 2) / 9.81;
  // A slope s moves the centre of mass by s L² / 12 h.
  expect(Math.abs((12 * 0.5 * mean(offsets)) / expected - 1)).toBeLessThan(0.1);
});

test('a run with a rolling tank and a turning gate resumes bit for bit', async () => {
  const simulation = await create({
    tank: { size: [1, 1, 0.3], motion: { swing: [0, 0, 5], period: 1, table: { time: [0, 1], x: [0, 0.2] } } },
    ...pool,
    obstacles: [{ shape: 'box', min: [0.5, 0.2, 0], max: [0.52, 0.7, 0.3], motion: { spin: [0, 0, 90] } }],
  });
  const run = async () => {
    for (let step = 0; step < 10; step++) await simulation.stepRepeatably();
    return simulation.save();
  };
  const halfway = await run();
  const whole = await run();
  simulation.restore(halfway);
  expect(await run()).toEqual(whole);
  simulation.dispose();
});
