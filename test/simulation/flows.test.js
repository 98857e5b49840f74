import { expect, test } from 'vitest';
import { duct, midstream, runThrough } from '../support/flows';
import { failOnGpuErrors } from '../support/gpu';
import { mean } from '../support/particles';

failOnGpuErrors();

test('an emitter pushes a full duct along at its own speed and at rest density', async () => {
  const [{ particles, warnings, turnedAway }] = await runThrough(duct(), 0.3);
  const flowing = midstream(particles);
  expect(mean(flowing.map(({ velocity }) => velocity[0]))).toBeCloseTo(0.5, 1.7);
  expect(mean(flowing.map(({ density }) => density))).toBeCloseTo(1, 1.7);
  expect({ warnings, turnedAway }).toEqual({ warnings: [], turnedAway: 0 });
});

test('a drain far thinner than a step of the fall takes everything', async () => {
  const [before, after] = await runThrough(
    {
      tank: { size: [0.1, 1.5, 0.1] },
      spacing: 0.025,
      blocks: [{ min: [0, 1.3, 0], max: [0.1, 1.4, 0.1] }],
      drains: [{ min: [0, 0.3, 0], max: [0.1, 0.3001, 0.1] }],
    },
    0.4,
    0.5,
  );
  expect([before.particles.length, after.particles.length]).toEqual([64, 0]);
});
