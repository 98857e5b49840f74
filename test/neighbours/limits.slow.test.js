import { expect, test } from 'vitest';
import { Buffers } from '../../src/gpu/buffers';
import { particleStruct } from '../../src/gpu/particles';
import { createGrid } from '../../src/neighbours/counting-sort';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { LIMITS } from '../../src/scene/limits';
import { scalesOf } from '../../src/scene/scales';
import { checkCapacity } from '../../src/simulation/capacity';
import { device, failOnGpuErrors } from '../support/gpu';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

/** Binds a strategy for the most particles and the widest support. Nothing runs. */
async function withLargest(name, use, changes) {
  const { solver: settings } = await builtIn('dam-break', { 'solver.support': 4.5, ...changes });
  const buffers = new Buffers(device);
  const capacity = LIMITS.particles;
  const particles = buffers.storage('particles', capacity * particleStruct.size);
  const lengths = { tankSize: [1, 1, 1], radius: 0.09, spacing: 0.02 };
  const grid = await createGrid(buffers, { particles, capacity, slots: () => capacity, order: 'rows', ...lengths });
  const strategy = await STRATEGIES[name]({ buffers, grid, settings });
  await Promise.resolve(use?.(strategy)).finally(() => buffers.dispose());
}

test.each(['lists', 'compressed', 'claws'])('%s stays within one binding at the largest count', (name) =>
  withLargest(name),
);

test('claws that searches in every pass refuses a count whose sums would not fit in one binding', async () => {
  const sum = `struct Sum { ${[...'abcde'].map((field) => `${field}: vec3f`)} }`;
  const compile = (strategy) => strategy.compile({ label: 'wide', sources: [sum] });
  await expect(withLargest('claws', compile, { 'solver.claws.keep': false })).rejects.toThrow(
    'solver.claws.keep: searching in every pass, "claws" takes at most 2,097,152 particles',
  );
});

test('a grid whose ticks would overflow a word is refused', async () => {
  const blocks = [{ min: [0, 0, 0], max: [0.01, 0.002, 0.002] }];
  const scene = await builtIn('dam-break', {
    'tank.size': [1000, 0.002, 0.002],
    spacing: 0.001,
    blocks,
    obstacles: [],
    gauges: [],
  });
  expect(() => checkCapacity(scene, scalesOf(scene))).toThrow('131,072 grid cells along a side');
});
