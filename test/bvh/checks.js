import { expect } from 'vitest';
import { buildBvh } from '../../src/bvh/bvh';
import { readNodes } from '../../src/bvh/nodes';
import { createProbes } from '../../src/bvh/probes';
import { Buffers } from '../../src/gpu/buffers';
import { submitEach } from '../../src/gpu/submit';
import { device } from '../support/gpu';

export async function withTree(triangles, builder, use) {
  const buffers = new Buffers(device);
  try {
    const bvh = await buildBvh(buffers, triangles, builder);
    const ask = async (list) => {
      const probes = await createProbes(buffers, bvh, list);
      submitEach(device, [probes.findClosest, probes.findWinding]);
      return probes.read();
    };
    return await use({ bvh, ask, buffers });
  } finally {
    buffers.dispose();
  }
}

/** Every triangle is under the root once, every box is exactly that of its contents, and the links agree. Gives the depth. */
export async function expectSound(bvh, triangles) {
  const nodeAt = await readNodes(device, bvh);
  const count = triangles.length / 9;
  const seen = new Uint32Array(count);
  const faults = [];
  const cornersOf = (triangle) => [0, 3, 6].map((k) => triangles.subarray(9 * triangle + k, 9 * triangle + k + 3));
  const visit = ({ link, low, high }, parent, sibling) => {
    // A lone triangle's twin.
    if (count === 1 && ~link === 1) return 0;
    const node = link >= 0 && nodeAt(link);
    const inside = node ? node.children.flatMap((child) => [child.low, child.high]) : cornersOf(~link);
    for (const axis of [0, 1, 2]) {
      const values = inside.map((corner) => corner[axis]);
      if (low[axis] !== Math.min(...values) || high[axis] !== Math.max(...values)) faults.push(`box of ${link}`);
    }
    if (!node) seen[~link]++;
    else if (node.parent !== parent || node.sibling !== sibling) faults.push(`links of ${link}`);
    return node ? depthBelow(link) : 0;
  };
  const depthBelow = (index) => {
    const [left, right] = nodeAt(index).children;
    return 1 + Math.max(visit(left, index, right.link), visit(right, index, left.link));
  };
  const depth = depthBelow(0);
  expect(faults.slice(0, 5)).toEqual([]);
  expect(seen.findIndex((times) => times !== 1)).toBe(-1);
  return depth;
}

export function expectAnswers(probes, answers, oracle) {
  for (const [i, { position, within, direction }] of probes.entries()) {
    const { point, distance, winding } = answers[i];
    const exact = oracle.distance(position);
    const where = `from ${position}`;
    expect(Math.abs(distance - Math.min(exact, within)), where).toBeLessThan(1e-6 * (1 + exact));
    // A point is rounded where it lies, which may be far from the origin.
    const rounding = 1e-6 * (1 + exact) + 2e-7 * Math.hypot(...position);
    if (exact < within) {
      expect(oracle.distance(point), where).toBeLessThan(rounding);
      expect(Math.abs(Math.hypot(...point.map((x, axis) => x - position[axis])) - exact), where).toBeLessThan(rounding);
    }
    if (exact > 1e-5) expect(winding, where).toBe(oracle.winding(position, direction));
  }
}
