import { BoxGeometry, SphereGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { probesOf, trianglesOfBox } from '../../src/bodies/contacts/probes';
import { obstacleBounds } from '../../src/scene/mesh';
import { overlapsIn } from '../../src/scene/overlaps';
import { obstacleDistance } from '../../src/scene/shapes';
import { flipped, trianglesOf } from '../support/meshes';
import { apart, ball, box, dryScene, MESHES } from './dry';

describe('probes', () => {
  const finelyCut = trianglesOf(new BoxGeometry(2, 2, 2, 3, 3, 3));

  test.each([
    ['a box', trianglesOfBox([1, 1, 1]), 8],
    ['a finely cut box', finelyCut, 32],
    ['a box that is inside out', flipped(finelyCut), 32],
  ])('of %s lie on its edges, and sink equally below its faces', (_, triangles, count) => {
    const { corners, edges } = probesOf(triangles, true, 512);
    expect(corners).toHaveLength(count);
    for (const { start, startInwards } of corners) {
      expect(start.filter((part) => Math.abs(part) === 1).length).toBeGreaterThan(1);
      for (const [axis, part] of start.entries()) expect(startInwards[axis]).toBeCloseTo(-Math.trunc(part), 5);
    }
    expect(edges.reduce((sum, { start, end }) => sum + apart(start, end), 0)).toBeCloseTo(24, 4);
  });

  test('of a flat sheet lie on its rim, and do not sink', () => {
    const { corners } = probesOf(MESHES.get('sheet').triangles, false, 512);
    expect(corners).toHaveLength(24);
    for (const { startInwards } of corners) expect(startInwards).toEqual([0, 0, 0]);
  });

  test('of a fine mesh are thinned evenly', () => {
    const { corners } = probesOf(trianglesOf(new SphereGeometry(1, 32, 24)), true, 256);
    expect(corners.length).toBeLessThanOrEqual(256);
    const everywhere = probesOf(trianglesOf(new SphereGeometry(1, 9, 7)), true, 512).corners;
    for (const { start } of everywhere)
      expect(Math.min(...corners.map((each) => apart(each.start, start)))).toBeLessThan(0.3);
  });
});

describe('a body', () => {
  const WOOD = { density: 500 };
  const warningsOf = (...obstacles) => {
    const scene = dryScene({ obstacles, bystanders: false });
    const boundsOf = (k) => obstacleBounds(scene, scene.obstacles[k]);
    return [...overlapsIn(scene, 0.05, { boundsOf, distanceTo: (k, at) => obstacleDistance(scene.obstacles[k], at) })];
  };

  test.each([
    ['in its very place', box([1, 1, 1], 0.2, WOOD)],
    ['wholly within it', ball([1, 1, 1], 0.01, WOOD)],
    ['by a corner', box([1, 1.25, 1], 0.2, { ...WOOD, rotation: [35.26, 0, 45] })],
  ])('that starts inside another %s is warned of, with both', (_, body) => {
    expect(warningsOf(box([1, 1, 1], 0.2, { ...WOOD, name: 'crate' }), body)).toEqual([
      'obstacles[1]: starts inside obstacles[0] (crate), and is eased out',
    ]);
  });

  test('that does not fit in the tank is warned of', () => {
    expect(warningsOf(ball([1, 0.05, 1], 0.1, WOOD), box([1, 1, 1], [3, 0.1, 0.1], WOOD))).toEqual([
      'obstacles[0]: starts 0.05 m beyond a wall of the tank, and is eased in',
      'obstacles[1]: is too large for the tank, and may jam in it',
    ]);
  });

  test('may touch another, be near its corner, or be joined to one that it is in', () => {
    const axle = { ...WOOD, joint: { type: 'ball', to: 'post' } };
    const post = box([1, 0.1, 1], 0.2, { name: 'post' });
    expect(
      warningsOf(post, box([1, 0.3, 1], 0.2, WOOD), ball([1.18, 0.1, 1.18], 0.1, WOOD), ball([1, 0.1, 1], 0.05, axle)),
    ).toEqual([]);
  });
});
