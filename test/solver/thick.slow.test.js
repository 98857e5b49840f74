import { SphereGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { ductErrors } from '../../src/measure/validation/channels';
import { spinKept } from '../../src/measure/validation/free-fluid';
import { measuredAngle } from '../../src/measure/validation/sessile-drop';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { COLLAPSE, expectMomentumToBalance, readUntil, startRunner } from '../measure/loads-support';
import { device, failOnGpuErrors } from '../support/gpu';
import { sceneWithMesh, trianglesOf } from '../support/meshes';
import { mean, particlesOf, reordered } from '../support/particles';
import { seededRandom, shuffled } from '../support/random';
import { expectReference, midFlow, reachMidFlow, stepWith, THICK } from './mid-flow';

failOnGpuErrors();

const bench = { device, changes: {}, onProgress() {} };

describe('a step of a thick fluid', () => {
  reachMidFlow(THICK);

  test.each(Object.keys(STRATEGIES))('with %s agrees with the float64 solver, in any order, seed 1', async (name) => {
    const changes = { ...THICK, 'solver.neighbours': name };
    const particles = await stepWith(changes);
    expectReference(particles, 'pbf');
    const order = shuffled([...midFlow.particles.id.keys()], seededRandom(1));
    expect(await stepWith(changes, { ...midFlow, particles: reordered(midFlow.particles, order) })).toEqual(particles);
  });

  test.each([
    ['isph', 0.004],
    ['wcsph', 0.0008],
  ])('agrees with it for %s', async (method, timeStep) => {
    expectReference(await stepWith({ ...THICK, 'solver.method': method, 'solver.timeStep': timeStep }), method);
  });
});

test.each(['pbf', 'wcsph'])(
  'the thickest fluid creeps along a duct no faster than it should, by %s',
  async (method) => {
    const { stored, moved } = await ductErrors({ device, changes: { 'solver.method': method } }, 10, 4);
    expect(Math.abs(stored)).toBeLessThan(0.15);
    expect(Math.abs(moved)).toBeLessThan(0.15);
  },
);

test.each(['pbf', 'isph'])('tension neither brakes a turning drop nor spins it up, by %s', async (method) => {
  const changes = { 'solver.method': method };
  expect(Math.abs((await spinKept({ device, changes }, { surfaceTension: 20, vorticity: 0 })) - 1)).toBeLessThan(0.1);
});

test('a drop meets the floor at its contact angle', async () => {
  expect(Math.abs((await measuredAngle(bench, 60)) - 60)).toBeLessThan(15);
});

const FULL_TANK = {
  tank: { size: [0.56, 0.56, 0.56] },
  spacing: 0.04,
  gravity: [0, 0, 0],
  fluid: { viscosity: 0.1, surfaceTension: 0, vorticity: 0 },
  blocks: [{ min: [0, 0, 0], max: [0.56, 0.56, 0.56] }],
};

test.each(['sphere', 'mesh'])('a %s that turns in a thick fluid feels the torque of Stokes flow', async (shape) => {
  const [center, radius, motion] = [[0.28, 0.28, 0.28], 0.16, { spin: [0, 60, 0] }];
  const ball = trianglesOf(new SphereGeometry(radius, 32, 24).translate(...center));
  const scene =
    shape === 'mesh'
      ? sceneWithMesh(FULL_TANK, ball, { motion })
      : parseScene({ ...FULL_TANK, obstacles: [{ shape, center, radius, motion }] }, 'test');
  const rows = await readUntil(await startRunner(scene), 1);
  const torque = mean(rows.filter(({ time }) => time > 0.5).map(({ loads }) => loads.obstacles[0].torque[1]));
  // Between concentric spheres, the outer of which stands for the tank: about 0.6 of its side.
  const expected = (-8 * Math.PI * 100 * radius ** 3 * (Math.PI / 3)) / (1 - (radius / (0.6 * 0.56)) ** 3);
  expect(Math.abs(torque / expected - 1)).toBeLessThan(0.2);
});

test('a sliding plate shears the fluid under it, and is held back by the viscous stress', async () => {
  const time = Array.from({ length: 21 }, (_, k) => k / 20);
  const motion = { table: { time, x: time.map((now) => 0.1 * now) } };
  const scene = parseScene(
    {
      ...FULL_TANK,
      tank: { size: [0.8, 0.4, 1.2] },
      fluid: { ...FULL_TANK.fluid, viscosity: 0.2 },
      blocks: [{ min: [0.2, 0, 0.4], max: [0.6, 0.16, 0.8] }],
      obstacles: [{ shape: 'box', min: [-1, 0.16, -1], max: [2, 0.3, 2], motion }],
    },
    'test',
  );
  const runner = await startRunner(scene);
  const { loads } = (await readUntil(runner, 0.4)).at(-1);
  expect(mean((await particlesOf(runner.simulation)).map(({ velocity }) => velocity[0]))).toBeCloseTo(0.05, 2);
  // The slab's free ends bear no stress, so they give a little less than Couette's.
  const part = -loads.obstacles[0].force[0] / ((200 * 0.1 * 0.4 * 0.4) / 0.16);
  expect(part).toBeGreaterThan(0.7);
  expect(part).toBeLessThan(1.05);
});

test.each(['pbf', 'isph'])('solids feel all that their grip and adhesion take from honey, by %s', async (method) => {
  const fluid = { preset: 'honey', viscosity: 0.1, contactAngle: 60 };
  const tank = { ...COLLAPSE.tank, friction: 0.05 };
  const runner = await startRunner(parseScene({ ...COLLAPSE, tank, fluid, solver: { method } }, 'test'));
  await expectMomentumToBalance(runner, await readUntil(runner, 0.4), 0.01);
});
