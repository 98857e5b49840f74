import { expect, test } from 'vitest';
import { arrowsOf } from '../../src/app/features/loads/arrows';
import { WALLS } from '../../src/measure/readings';

const none = { centre: [0, 0, 0], force: [0, 0, 0], torque: [0, 0, 0] };
const simulation = {
  scene: { tank: { size: [2, 1, 1] } },
  scales: { spacing: 0.1, speed: 2, depth: 0.4, density: 1000 },
  capacity: 800,
};
const arrowsWith = (walls, obstacles = []) =>
  arrowsOf({ obstacles, walls: { ...Object.fromEntries(WALLS.map((wall) => [wall, none])), ...walls } }, simulation);

test('a wall’s arrow starts at the centre of pressure, and idle walls have none', () => {
  // A push of 1000 N at a height of 0.1 m, which is 0.4 m below the wall's middle.
  const arrows = arrowsWith({ right: { centre: [2, 0.5, 0.5], force: [1000, 0, 0], torque: [0, 0, 400] } });
  expect(arrows).toHaveLength(1);
  const [{ tail, head }] = arrows;
  expect(tail.toArray()).toEqual([2, expect.closeTo(0.1), 0.5]);
  expect(head.clone().sub(tail).normalize().toArray()).toEqual([expect.closeTo(1), 0, 0]);
});

test('four times the force draws twice the length, from an obstacle’s centre', () => {
  const loads = [100, 400].map((lift) => ({ centre: [1, 0.2, 0.5], force: [0, lift, 0], torque: [5, 0, 0] }));
  const [weak, strong] = arrowsWith({}, loads);
  expect(strong.tail.toArray()).toEqual([1, 0.2, 0.5]);
  expect(strong.head.distanceTo(strong.tail)).toBeCloseTo(2 * weak.head.distanceTo(weak.tail));
});
