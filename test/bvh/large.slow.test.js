import { describe, expect, test, vi } from 'vitest';
import { BUILDER_NAMES } from '../../src/bvh/bvh';
import { LIMITS } from '../../src/scene/limits';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { expectAnswers, expectSound, withTree } from './checks';
import { knot, MESHES, probesAround } from './meshes';
import { oracleOf } from './oracles';

failOnGpuErrors();

describe.each(BUILDER_NAMES)('%s', (builder) => {
  test('the most triangles that a scene may have fit in the default limits, seed 3', async () => {
    const triangles = knot(LIMITS.triangles / 500, 250);
    expect(triangles.length).toBe(9 * LIMITS.triangles);
    const probes = probesAround(triangles, seededRandom(3), 40);
    await withTree(triangles, builder, async ({ bvh, ask }) => {
      await expectSound(bvh, triangles);
      expectAnswers(probes, await ask(probes), oracleOf(triangles));
    });
  });

  test('every count about the sizes of runs, chunks and workgroups gives a sound tree, seed 4', async () => {
    const all = MESHES['scattered triangles'](seededRandom(4));
    for (const count of [3, 4, 5, 9, 17, 63, 64, 65, 223, 224, 225, 240, 241, 256, 257, 448, 449, 1024, 1025]) {
      const triangles = all.slice(0, 9 * count);
      await withTree(triangles, builder, ({ bvh }) => expectSound(bvh, triangles));
    }
  });
});

test('PLOC++ does not take a round for each of many steadily growing triangles', async () => {
  const count = 20_000;
  const triangles = new Float32Array(9 * count);
  for (let i = 0; i < count; i++) {
    const size = 1.0005 ** (i - count);
    triangles.set([-size, -size, -size, size, -size, size, 0, size, 0], 9 * i);
  }
  const submit = vi.spyOn(device.queue, 'submit');
  await withTree(triangles, 'ploc', ({ bvh }) => expectSound(bvh, triangles));
  expect(submit.mock.calls.filter(([[work]]) => work).length).toBeLessThan(100);
  submit.mockRestore();
});
