import { expect, onTestFinished, test, vi } from 'vitest';
import { BRICK_SAMPLES } from '../../src/obstacles/field/field';
import { signField } from '../../src/obstacles/field/signs';

/** Open space, all of which the mesh winds round, on a clock by which every slice is over at once. */
function startSigning(signal) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const table = Int32Array.from({ length: 27 }, (_, slot) => slot);
  const samples = new Float32Array(table.length * BRICK_SAMPLES).fill(2);
  const queries = { ask: vi.fn(async (_, count) => new Float32Array(count).fill(1)) };
  const field = { origin: [0, 0, 0], cell: 1, reach: 3, bricks: [3, 3, 3], table, samples };
  return { samples, queries, signing: signField(field, queries, { signal }) };
}

test('other tasks run while a field gets its signs', async () => {
  const { samples, signing } = startSigning();
  let turns = 0;
  let next;
  const count = () => {
    turns++;
    next = setImmediate(count);
  };
  count();
  await signing;
  clearImmediate(next);
  expect(turns).toBeGreaterThan(20);
  expect(new Set(samples)).toEqual(new Set([-2]));
});

test('that can be cancelled before the regions are found', async () => {
  const cancel = new AbortController();
  const { queries, signing } = startSigning(cancel.signal);
  cancel.abort();
  await expect(signing).rejects.toThrow(/abort/i);
  expect(queries.ask).not.toHaveBeenCalled();
});
