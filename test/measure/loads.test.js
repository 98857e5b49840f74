import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { failOnGpuErrors } from '../support/gpu';
import { COLLAPSE, expectMomentumToBalance, integral, readUntil, startRunner } from './loads-support';

failOnGpuErrors();

test('the solids take the momentum that the fluid loses, and measuring that leaves the flow as it was', async () => {
  const scene = parseScene(COLLAPSE, 'test');
  const [measured, plain] = [await startRunner(scene), await startRunner(scene)];
  const rows = await readUntil(measured, 0.4);
  expect(rows).toHaveLength(measured.simulation.steps);
  await expectMomentumToBalance(measured, rows, 1e-3);
  for (const k of [0, 1]) expect(integral(rows, ({ loads }) => loads.obstacles[k].force)[0]).toBeGreaterThan(5);

  await plain.advanceTo(0.4);
  expect(plain.simulation.loads).toBeUndefined();
  expect(await measured.save()).toEqual(await plain.save());
});
