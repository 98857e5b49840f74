import { describe, expect, test } from 'vitest';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { createCompaction } from '../../src/gpu/compaction';
import { compile } from '../../src/gpu/kernel';
import { emptyParticles, packParticles, unpackParticles } from '../../src/gpu/particles';
import { createRadixSort } from '../../src/gpu/radix-sort';
import { createScan } from '../../src/gpu/scan';
import { submitEach } from '../../src/gpu/submit';
import { device, enlistAll, failOnGpuErrors, readWords, submit, upload } from '../support/gpu';
import { seededRandom } from '../support/random';

failOnGpuErrors();

const randomWords = (seed, length, below) => {
  const random = seededRandom(seed);
  return Uint32Array.from({ length }, () => Math.floor(random() * below));
};

describe('scan', () => {
  // The last needs three levels.
  test.each([0, 1, 2, 63, 1024, 1025, 5000, 1_048_577])('of %i values, seed 1', async (length) => {
    const buffers = new Buffers(device);
    const input = randomWords(1, length, 100);
    const values = upload(buffers, Uint32Array.from([...input, 77]));
    submit((await createScan(buffers, values, length)).run);

    let sum = 0;
    const expected = input.map((value) => {
      sum += value;
      return sum - value;
    });
    const result = await readWords(values, length + 1);
    expect(expected.findIndex((value, k) => value !== result[k])).toBe(-1);
    expect(result[length]).toBe(77);
    buffers.dispose();
  });

  test.each([5000, 300_000])('of %i values that are mostly zero, into another buffer', async (length) => {
    const buffers = new Buffers(device);
    const input = new Uint32Array(length).fill(3, 1000, 1100).fill(1, length - 2);
    const [values, sums] = [input, input.map(() => 9)].map((words) => upload(buffers, words));
    submit((await createScan(buffers, values, length, sums)).run);

    const expected = (k) => 3 * Math.min(Math.max(k - 1000, 0), 100) + Number(k === length - 1);
    expect((await readWords(sums, length)).findIndex((sum, k) => sum !== expected(k))).toBe(-1);
    expect((await readWords(values, length)).findIndex((value, k) => value !== input[k])).toBe(-1);
    buffers.dispose();
  });
});

describe('compaction', () => {
  test.each([
    [0, 3],
    [1, 1],
    [31, 2],
    [33, 6],
    [4099, 38],
  ])('of %i items with %i levels, seed 2', async (items, topLevel) => {
    const buffers = new Buffers(device);
    const compaction = await createCompaction(buffers, { items, topLevel, itemsPerWorkgroup: 64 });
    const compact = async (levels) => {
      submit(compaction.clear.run);
      await enlistAll(buffers, compaction.enlisting, levels);
      submit(compaction.run);
    };
    // An earlier run must leave nothing behind.
    await compact(new Uint32Array(items).fill(topLevel));
    const input = randomWords(2, items, topLevel + 1);
    await compact(input);

    const expected = [...input.keys()].filter((item) => input[item] > 0).sort((a, b) => input[b] - input[a]);
    const list = [...(await readWords(compaction.list, expected.length))];
    expect(list.map((item) => input[item])).toEqual(expected.map((item) => input[item]));
    expect(new Set(list)).toEqual(new Set(expected));
    const prefixes = await readBuffer(device, compaction.atLeast(1).buffer);
    for (let level = 1; level <= topLevel; level++) {
      const count = input.filter((value) => value >= level).length;
      expect([...new Uint32Array(prefixes, compaction.atLeast(level).offset, 4)]).toEqual([
        Math.ceil(count / 64),
        1,
        1,
        count,
      ]);
    }
    buffers.dispose();
  });
});

test('a dispatch of more than 65,535 workgroups reaches each thread once', async () => {
  const threads = 70_001;
  const source = `
    @group(0) @binding(0) var<storage, read_write> visits: array<atomic<u32>>;
    @compute @workgroup_size(WORKGROUP_SIZE) fn visit(thread: Thread) {
      if (threadIndex(thread) < ${threads}u) { atomicAdd(&visits[threadIndex(thread)], 1u); }
    }`;
  const buffers = new Buffers(device);
  const visits = upload(buffers, new Uint32Array(threads));
  const kernel = await compile(device, { label: 'visit', sources: [source], workgroupSize: 1 }, 'visit');
  submit(kernel.bind({ visits }).over(threads).run);
  expect(new Set(await readWords(visits, threads))).toEqual(new Set([1]));
  buffers.dispose();
});

test('particles survive packing, seed 3', () => {
  const random = seededRandom(3);
  const data = emptyParticles(5);
  for (const field of Object.values(data).filter(ArrayBuffer.isView)) field.set(field.map(() => 1000 * random()));
  // These two share a word: a byte of marks, and a whole class.
  data.marks = data.marks.map((marks) => marks % 256);
  data.iterations = data.iterations.map(Math.floor);
  expect(unpackParticles(packParticles(data))).toEqual(data);
});

test.each([1, 64, 65, 5000])('the radix sort orders %i pairs and keeps equal keys in order, seed 5', async (length) => {
  const random = seededRandom(5);
  const keys = Array.from({ length: 200 }, () => Math.floor(random() * 2 ** 30));
  const pairs = Array.from({ length }, (_, i) => [keys[Math.floor(random() * keys.length)], i]);
  const own = new Buffers(device);
  const buffer = upload(own, Uint32Array.from(pairs.flat()));
  submitEach(device, await createRadixSort(own, buffer, length));
  expect([...(await readWords(buffer, 2 * length))]).toEqual(pairs.toSorted(([a], [b]) => a - b).flat());
  own.dispose();
});
