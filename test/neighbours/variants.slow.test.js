import { test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { failOnGpuErrors } from '../support/gpu';
import { EVERY_PASS, fluidLike, takeCensus } from './census';
import { cloud } from './clouds';

failOnGpuErrors();

const CLAWS_PARTS = Array.from({ length: 16 }, (_, bits) => ({
  rows: (bits & 1) > 0,
  balance: (bits & 2) > 0,
  commutative: (bits & 4) > 0,
  keep: (bits & 8) > 0,
}));

test.each(CLAWS_PARTS)('claws finds the brute-force neighbours with %o', (claws) =>
  takeCensus('claws', { claws }, fluidLike),
);

test.each([2.5, 4.5])('claws finds the brute-force neighbours in the narrower tiles of support %d', (support) =>
  takeCensus('claws', { support }, fluidLike),
);

test.each(
  [...Object.keys(STRATEGIES).map((name) => [name, {}]), ['claws', EVERY_PASS]].flatMap((strategy) =>
    [32, 256].map((workgroupSize) => [...strategy, workgroupSize]),
  ),
)('%s with %o finds them in workgroups of %i that compact themselves, seed 7', (name, settings, workgroupSize) =>
  takeCensus(name, { ...settings, workgroupSize, compaction: 'workgroup' }, cloud(7, 500, { to: [1, 0.6, 0.6] })),
);
