import { expect, test } from 'vitest';
import { setFlow, withRunner } from '../../src/measure/validation/case';
import { ductSpeed, filmErrors } from '../../src/measure/validation/channels';
import { momentaOf, weightlessLump } from '../../src/measure/validation/free-fluid';
import { length, subtract } from '../reference/vectors';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, listed } from '../support/particles';

failOnGpuErrors();

const bench = { device, changes: {} };
const INERT = { viscosity: 0, surfaceTension: 0, vorticity: 0 };

/** A lopsided lump after 0.2 s of an eddy that is off its centre, and of a squeeze. */
function stirred(fluid, squeeze = 0) {
  return withRunner(bench, weightlessLump({ ...INERT, ...fluid }), async (runner) => {
    await setFlow(runner, (x, y, z) => {
      const rate = 3 * Math.exp(-((x - 0.95) ** 2 + (y - 0.95) ** 2) / 0.01);
      return [-rate * (y - 0.95), rate * (x - 0.95), squeeze * (0.95 - z)];
    });
    const before = momentaOf((await runner.save()).particles);
    await runner.advanceTo(0.2);
    const { particles } = await runner.save();
    return { before, after: momentaOf(particles), particles: listed(particles) };
  });
}

test.each([
  ['pressure', {}, 0.3],
  ['viscosity', { viscosity: 0.05 }],
  ['tension', { surfaceTension: 5 }],
  ['confinement', { vorticity: 0.1 }],
])('%s changes velocities, and not their sum', async (_, fluid, squeeze) => {
  const [inert, { before, after, particles }] = [await stirred({}), await stirred(fluid, squeeze)];
  const changes = particles.map(({ velocity }, i) => length(subtract(velocity, inert.particles[i].velocity)));
  expect(largest(changes)).toBeGreaterThan(0.003);
  expect(length(subtract(after.linear, before.linear))).toBeLessThan(1e-6);
});

test('viscosity turns an eddy into a rigid spin with the same angular momentum', async () => {
  const { before, after } = await stirred({ viscosity: 0.3 });
  expect(after.angular[2] / before.angular[2]).toBeCloseTo(1, 2);
});

test('the series for a duct gives the known speeds of a square and of a slot', () => {
  expect(ductSpeed(1, 1)).toBeCloseTo(0.03514, 5);
  expect(ductSpeed(1, 1e4)).toBeCloseTo(1 / 12, 4);
});

test('a thick film flows as the series says, by its velocities and by its places', async () => {
  const { stored, moved } = await filmErrors(bench, 0.5, 4);
  expect(Math.abs(stored)).toBeLessThan(0.1);
  expect(Math.abs(moved)).toBeLessThan(0.1);
});

test('with no friction it slides freely instead', async () => {
  const { stored } = await filmErrors({ device, changes: { 'tank.friction': 0 } }, 0.5, 4);
  const [slope, speed] = [9.81 / 2, (1 + stored) * (9.81 / 2 / 0.5) * ductSpeed(0.08, 0.16)];
  // It is measured within half a step of 0.06 s.
  expect(Math.abs(speed / slope - 0.06)).toBeLessThan(0.005);
});
