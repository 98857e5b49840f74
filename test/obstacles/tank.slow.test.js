import { expect, onTestFinished, test } from 'vitest';
import { Runner } from '../../src/measure/runner';
import { parseScene } from '../../src/scene/parse';
import { device, failOnGpuErrors } from '../support/gpu';
import { mean, particlesOf } from '../support/particles';

failOnGpuErrors();

const METHODS = ['pbf', 'isph', 'wcsph'];
const [LENGTH, DEPTH, GRAVITY] = [1, 0.5, 9.81];

async function start(motion, { spacing = 0.1, ...more }) {
  const tank = { size: [LENGTH, 1, 3 * spacing], friction: 0, motion };
  const blocks = [{ min: [0, 0, 0], max: [LENGTH, DEPTH, 3 * spacing] }];
  const runner = await Runner.create(device, parseScene({ tank, spacing, blocks, ...more }, 'test'));
  onTestFinished(() => runner.dispose());
  return runner;
}

/** The time, and how far the centre of mass is from the middle of the tank, at even intervals. */
async function offsetsOf(runner, from, to, count) {
  const offsets = [];
  for (let k = 0; k < count; k++) {
    await runner.advanceTo(from + ((to - from) * k) / count);
    const particles = await particlesOf(runner.simulation);
    offsets.push([runner.simulation.time, mean(particles.map(({ position }) => position[0] - LENGTH / 2))]);
  }
  return offsets;
}

const time = Array.from({ length: 61 }, (_, k) => k / 10);
/** It gains an acceleration of 1.5 m/s² over its first 2.3 s, which are two periods of the sloshing. */
const pulledAway = time.map((now) => (1.5 * (now ** 3 - Math.max(now - 2.3, 0) ** 3)) / (6 * 2.3));

test.each([
  ['rolled by 10°', 'pbf', { time: [0, 2.5], rz: [0, 10] }, -Math.tan(Math.PI / 18)],
  ['pulled away', 'isph', { time, x: pulledAway }, -1.5 / GRAVITY],
])('the surface is level with the felt gravity in a tank that is %s, with %s', async (_, method, table, slope) => {
  const offsets = await offsetsOf(await start({ table }, { solver: { method } }), 4, 5.15, 8);
  // A slope s moves the centre of mass by s L² / 12 h.
  const measured = (12 * DEPTH * mean(offsets.map(([, offset]) => offset))) / LENGTH ** 2;
  expect(Math.abs(measured / slope - 1)).toBeLessThan(0.1);
});

test('a swaying tank sloshes as linear theory says', async () => {
  const [amplitude, period] = [0.05, 2];
  const frequency = (2 * Math.PI) / period;
  const motion = { amplitude: [amplitude, 0, 0], period, ramp: period };
  const offsets = await offsetsOf(await start(motion, { spacing: 0.05, solver: { method: 'isph' } }), 2, 8, 48);
  // Hann's window keeps out the free sloshing that the start leaves.
  const windowed = offsets.map(
    ([now, offset], k) => offset * Math.sin(frequency * now) * Math.sin((Math.PI * k) / 48) ** 2,
  );
  const inPhase = 4 * mean(windowed);
  // Each odd mode is a mass on a spring.
  const ofModes = [1, 3, 5].map((mode) => {
    const k = (mode * Math.PI) / LENGTH;
    const share = (8 * Math.tanh(k * DEPTH)) / (k ** 3 * LENGTH ** 2 * DEPTH);
    return (share * amplitude) / ((GRAVITY * k * Math.tanh(k * DEPTH)) / frequency ** 2 - 1);
  });
  expect(Math.abs(inPhase / ofModes.reduce((sum, part) => sum + part) - 1)).toBeLessThan(0.05);
});

test.each(METHODS)('with %s, a run with a rolling tank and a turning gate resumes bit for bit', async (method) => {
  const motion = { swing: [0, 0, 5], period: 1, table: { time: [0, 1], x: [0, 0.2] } };
  const gate = { shape: 'box', min: [0.5, 0.2, 0], max: [0.52, 0.7, 0.3], motion: { spin: [0, 0, 90] } };
  const scene = { obstacles: [gate], solver: { method, iterations: [2, 4], adaptation: 'dtvs' } };
  const [whole, resumed] = [await start(motion, scene), await start(motion, scene)];
  await whole.advanceTo(0.15);
  resumed.restore(await whole.saveWhole());
  for (const runner of [whole, resumed]) await runner.advanceTo(0.3);
  expect(await resumed.save()).toEqual(await whole.save());
});
