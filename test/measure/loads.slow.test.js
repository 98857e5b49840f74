import { test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { failOnGpuErrors } from '../support/gpu';
import { COLLAPSE, expectMomentumToBalance, readUntil, startRunner } from './loads-support';

failOnGpuErrors();

test.each(Object.keys(STRATEGIES))('loads are measured within the default limits on %s', async (neighbours) => {
  // The settings that take the most bindings.
  const solver = { neighbours, adaptation: 'dtc', iterations: [2, 4], cellOrder: 'morton', compaction: 'list' };
  const scene = parseScene({ ...COLLAPSE, probes: [{ name: 'a', position: [0, 0, 0] }], solver }, 'test');
  const runner = await startRunner(scene);
  await expectMomentumToBalance(runner, await readUntil(runner, 0.1), 1e-3);
});
