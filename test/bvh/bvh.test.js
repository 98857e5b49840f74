import { describe, expect, test } from 'vitest';
import { BUILDER_NAMES } from '../../src/bvh/bvh';
import { sahCostOf } from '../../src/bvh/nodes';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { expectAnswers, expectSound, withTree } from './checks';
import { cube, knot, MESHES, nested, probesAround } from './meshes';
import { edgeOracleOf, oracleOf, sliverOracleOf } from './oracles';

failOnGpuErrors();

describe.each(BUILDER_NAMES)('%s', (builder) => {
  test.each(Object.keys(MESHES).map((name, k) => [name, 40 + k]))('%s, seed %i', async (name, seed) => {
    const random = seededRandom(seed);
    const triangles = MESHES[name](random);
    const probes = probesAround(triangles, random, 100);
    const oracle = ({ 'points and lines': edgeOracleOf, slivers: sliverOracleOf }[name] ?? oracleOf)(triangles);
    await withTree(triangles, builder, async ({ bvh, ask }) => {
      await expectSound(bvh, triangles);
      expectAnswers(probes, await ask(probes), oracle);
    });
  });

  test('a ray through a shared edge or corner, or along a face, counts once', async () => {
    const steps = [-1, 0, 1];
    const lattice = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])));
    const raysFrom = (scale) =>
      lattice
        .filter((point) => point.some(Boolean))
        .flatMap((direction, _, points) =>
          points.map((point) => ({ position: point.map((x) => x * scale), within: 1, direction })),
        );
    await withTree(cube(), builder, async ({ ask }) => {
      const windingsFrom = async (scale) => new Set((await ask(raysFrom(scale))).map(({ winding }) => winding));
      expect(await windingsFrom(0.5)).toEqual(new Set([1]));
      expect(await windingsFrom(0.3)).toEqual(new Set([1]));
      expect(await windingsFrom(2)).toEqual(new Set([0]));
    });
  });

  test('only the nodes and the triangles outlive the build', async () => {
    await withTree(cube(), builder, ({ buffers }) => expect(buffers.bytes).toBe(191 * 64 + 192 * 36));
  });
});

test('a tree deeper than the bit stack is searched whole, seed 7', async () => {
  const triangles = nested(100);
  const probes = probesAround(triangles, seededRandom(7), 200);
  await withTree(triangles, 'ploc', async ({ bvh, ask }) => {
    expect(await expectSound(bvh, triangles)).toBeGreaterThan(64);
    expectAnswers(probes, await ask(probes), oracleOf(triangles));
  });
});

test('the SAH cost counts the boxes that a line meets, and PLOC++ lowers it', async () => {
  const costOf = (triangles, builder) => withTree(triangles, builder, ({ bvh }) => sahCostOf(device, bvh));
  const ends = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 3, 0, 0, 4, 0, 0, 4, 1, 0);
  expect(await costOf(ends, 'lbvh')).toBe(1.5);
  expect(await costOf(knot(), 'ploc')).toBeLessThan(await costOf(knot(), 'lbvh'));
});
