import source from '../../shaders/bvh/ploc.wgsl?raw';
import { readBuffer, WORD } from '../gpu/buffers';
import { bindKernels, type Pass } from '../gpu/kernel';
import { createScan } from '../gpu/scan';
import { structOf } from '../gpu/shader';
import { submitEach } from '../gpu/submit';
import { type Builder, builderSources, CLUSTER_BYTES } from './tree';

const LANES = 256;
/** Four bits of a key name a pair, so this is at most 8. */
const RADIUS = 8;
const CHUNK = LANES - 4 * RADIUS;
/** A round has stalled if it merges fewer than one cluster in this many. */
const STALL = 32;
/** Between two read-backs of the count. It is even, so that a batch ends in the buffers that it began in. */
const ROUNDS_IN_BATCH = 8;

const constants = { RADIUS, CHUNK, STALL };
const shader = { label: 'ploc', sources: [...builderSources, source], constants, workgroupSize: LANES };
const roundStruct = structOf(source, 'Round');

export const buildPloc: Builder = async (working, { count, leaves }, bvhNodes) => {
  const { device } = working;
  const chunks = Math.ceil(count / CHUNK);
  const lists = [leaves, working.storage('clusters', count * CLUSTER_BYTES)];
  const first = { workgroups: [chunks, 1, 1], count };
  const states = lists.map(() => working.uniform('round', roundStruct, first, GPUBufferUsage.INDIRECT).buffer);
  const fates = working.storage('fates', count * structOf(source, 'Fate').size);
  // The extra word receives the total.
  const merges = working.storage('merges', (chunks + 1) * WORD);
  const scan = await createScan(working, merges, chunks + 1);

  const createRound = async (from: number, to: number) => {
    const [thisRound, nextRound] = [states[from], states[to]];
    const resources = { thisRound, nextRound, clusters: lists[from], survivors: lists[to], fates, merges, bvhNodes };
    const { search, merge, finish } = await bindKernels(device, shader, ['search', 'merge', 'finish'], resources);
    const extent = { buffer: thisRound, offset: 0 };
    const run = (pass: Pass): void => {
      search.run(pass, extent);
      scan.run(pass);
      merge.run(pass, extent);
    };
    return { run, finish };
  };
  const rounds = await Promise.all([createRound(0, 1), createRound(1, 0)]);
  const batch = Array.from({ length: ROUNDS_IN_BATCH }, (_, round) => rounds[round % 2]);

  for (let left = count; left > CHUNK; ) {
    submitEach(device, batch);
    const before = left;
    [left] = new Uint32Array(await readBuffer(device, states[0], roundStruct.size), roundStruct.fields.count.offset);
    if (left >= before) throw new Error('The GPU did not run the rounds that build the tree');
  }
  submitEach(device, [rounds[0].finish.over(LANES)]);
};
