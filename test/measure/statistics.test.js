import { afterAll, beforeAll, expect, test } from 'vitest';
import { createMeter } from '../../src/measure/statistics';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

const gauges = [
  { name: 'inside', x: 0.43, z: 0.41 },
  { name: 'corner', x: 0, z: 0.8 },
  { name: 'dry', x: 2.5, z: 0.4 },
];
let simulation;
let meter;

beforeAll(async () => {
  const blocks = [{ min: [0, 0, 0], max: [1, 0.7, 0.8] }];
  simulation = await Simulation.create(
    device,
    parseScene({ tank: { size: [3, 1, 0.8] }, spacing: 0.1, blocks, gauges }, 'test'),
  );
  meter = await createMeter(simulation);
});

afterAll(() => {
  meter.dispose();
  simulation.dispose();
});

test('gauges and the front read a block as it was given', async () => {
  simulation.reset();
  const { heights, front } = await meter.read();
  expect(heights).toEqual([expect.closeTo(0.7, 2), expect.closeTo(0.7, 2), 0]);
  expect(front).toBeCloseTo(1, 3);
});

test('the reductions agree with sums on the CPU', async () => {
  simulation.reset();
  simulation.step(25);
  const statistics = await meter.read();
  const particles = await particlesOf(simulation);
  const compressions = particles.map(({ density }) => Math.max(density - 1, 0));
  // Each particle is a litre.
  const mass = particles.length;
  const expected = {
    time: simulation.time,
    kineticEnergy: mass * mean(particles.map((particle) => speedOf(particle) ** 2 / 2)),
    potentialEnergy: mass * 9.81 * mean(particles.map(({ position }) => position[1])),
    meanDensity: 1000 * mean(particles.map(({ density }) => density)),
    meanCompression: mean(compressions),
    peakCompression: largest(compressions),
    meanIterations: simulation.scales.mostIterations,
    topSpeed: largest(particles.map(speedOf)),
    front: particles.map(({ position }) => position[0]).sort((a, b) => b - a)[8] + 0.05,
  };
  for (const [name, value] of Object.entries(expected)) expect(statistics[name] / value, name).toBeCloseTo(1, 3);
});

test('particles that are not finite are counted, and spoil nothing else', async () => {
  const state = await simulation.save();
  state.particles.velocity[0] = Number.NaN;
  state.particles.position[4] = Number.POSITIVE_INFINITY;
  simulation.restore(state);
  const { notFinite, kineticEnergy, potentialEnergy } = await meter.read();
  expect([notFinite, Number.isFinite(kineticEnergy + potentialEnergy)]).toEqual([2, true]);
});
