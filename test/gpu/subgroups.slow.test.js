import { Matrix4 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { findAdapter } from '../../src/cli/adapter';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { requestDevice } from '../../src/gpu/device';
import { compile } from '../../src/gpu/kernel';
import { lanesSource } from '../../src/gpu/lanes';
import { submitEach } from '../../src/gpu/submit';
import { takeCounts } from '../../src/neighbours/counters';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { failOnGpuErrors, device as plain } from '../support/gpu';
import { SMALL } from '../support/hard-use';
import { seededRandom, shuffled } from '../support/random';

failOnGpuErrors();

const adapter = await findAdapter();
const offered = adapter.features.has('subgroups');
const featured = await requestDevice(adapter);
afterAll(() => featured.destroy());

// Each invocation acts as the lane that it is given, which stands in for a GPU that fills its subgroups in another order.
const SCAN = `
  @group(0) @binding(0) var<storage> lanes: array<u32>;
  @group(0) @binding(1) var<storage, read_write> values: array<u32>;
  @compute @workgroup_size(WORKGROUP_SIZE)
  fn scan(thread: Thread) {
    let lane = lanes[thread.lane];
    values[lane] = sumOfEarlierLanes(lane, values[lane]);
  }`;

const ORDERS = {
  rising: (lanes) => lanes,
  falling: (lanes) => lanes.toReversed(),
  'partly shuffled': (lanes, random) => [...shuffled(lanes.slice(0, 13), random), ...lanes.slice(13)],
  shuffled,
};

describe.each([
  ['no feature', plain],
  ['every feature', featured],
])('the scan of a workgroup with %s', (_, device) => {
  test.each([32, 256].flatMap((size) => Object.keys(ORDERS).map((order) => [size, order])))(
    'is right for %i lanes in %s order, seed 1',
    async (workgroupSize, order) => {
      const random = seededRandom(1);
      const input = Array.from({ length: workgroupSize }, () => Math.floor(1000 * random()));
      const buffers = new Buffers(device);
      const [lanes, values] = [ORDERS[order]([...input.keys()], random), input].map((words) => {
        const buffer = buffers.storage('test data', 4 * workgroupSize);
        device.queue.writeBuffer(buffer, 0, Uint32Array.from(words));
        return buffer;
      });
      const shader = { label: 'test', sources: [lanesSource(device), SCAN], workgroupSize };
      submitEach(device, [(await compile(device, shader, 'scan')).bind({ lanes, values }).over(workgroupSize)]);

      const expected = input.map((_, lane) => input.slice(0, lane).reduce((sum, value) => sum + value, 0));
      expect([...new Uint32Array(await readBuffer(device, values, 4 * workgroupSize))]).toEqual(expected);
      buffers.dispose();
    },
  );
});

async function run(device, solver) {
  // Its grid takes several blocks of the scan, and there is fluid in the first and the last.
  const blocks = [...SMALL.blocks, { min: [1.7, 0, 1.7], max: [2, 0.4, 2] }];
  const scene = parseScene({ ...SMALL, tank: { size: [2, 0.6, 2] }, blocks, solver }, 'two corners');
  const simulation = await Simulation.create(device, scene, { counting: true });
  const identity = new Matrix4().elements;
  simulation.observe({ viewMatrix: identity, projection: identity, inverseProjection: identity });
  for (let step = 0; step < 8; step++) await simulation.stepRepeatably();
  const { particles } = await simulation.save();
  const counts = await takeCounts(device, simulation.counters);
  simulation.dispose();
  return { particles, counts };
}

test.each([
  ['atomics', { neighbours: 'lists', adaptation: 'dtc', iterations: [2, 4], compaction: 'workgroup' }],
  ['atomics', { neighbours: 'compressed' }],
  ['barriers', { neighbours: 'fenns' }],
  ['barriers', { neighbours: 'claws' }],
])('subgroups, where offered, save %s and change no bit with %j', async (saved, solver) => {
  const [without, withAll] = [await run(plain, solver), await run(featured, solver)];
  expect(withAll.particles).toEqual(without.particles);
  expect(withAll.counts).toEqual({ ...without.counts, [saved]: expect.any(Number) });
  expect(Math.sign(without.counts[saved] - withAll.counts[saved])).toBe(Number(offered));
});
