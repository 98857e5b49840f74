import { BoxGeometry, BufferAttribute, BufferGeometry, TorusGeometry, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { expect, test } from 'vitest';
import { bakeField } from '../../src/obstacles/field/bake';
import { fieldDistance } from '../../src/obstacles/field/field';
import { boxDistance } from '../../src/scene/shapes';
import { device, failOnGpuErrors } from '../support/gpu';
import { filtered, flipped, trianglesOf } from '../support/meshes';
import { seededRandom } from '../support/random';

failOnGpuErrors();

const spacing = 0.1;
const options = { spacing, reach: spacing, within: { min: [-9, -9, -9], max: [9, 9, 9] } };
const SEED = 6;

function pointsIn(size, count) {
  const random = seededRandom(SEED);
  return Array.from({ length: count }, () => [random(), random(), random()].map((part) => size * part));
}

test(`distances match three-mesh-bvh's, with the right sign (seed ${SEED})`, async () => {
  const triangles = trianglesOf(new TorusGeometry(0.3, 0.15, 10, 16).rotateX(0.4).translate(0.5, 0.5, 0.5));
  const progress = [];
  const field = await bakeField(device, triangles, { ...options, onProgress: (done) => progress.push(done) });
  const oracle = new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(triangles.slice(), 3)));

  const errors = pointsIn(1, 2000).flatMap((point) => {
    const { distance } = oracle.closestPointToPoint(new Vector3(...point));
    const local = new Vector3(...point).subScalar(0.5).applyAxisAngle(new Vector3(1, 0, 0), -0.4);
    const inside = Math.hypot(Math.hypot(local.x, local.y) - 0.3, local.z) < 0.15;
    // The facets lie a little inside the ideal torus that gives the sign.
    if (distance > spacing || distance < 0.2 * spacing) return [];
    return Math.abs(fieldDistance(field, point) - (inside ? -distance : distance)) / spacing;
  });
  expect(errors.length).toBeGreaterThan(300);
  expect(Math.max(...errors)).toBeLessThan(0.08);
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.01);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.length).toBeGreaterThan(4);
  expect(progress.at(-1)).toBe(1);
});

const box = (min, max, segments = 1) =>
  trianglesOf(
    new BoxGeometry(...max.map((high, axis) => high - min[axis]), segments, segments, segments).translate(
      ...max.map((high, axis) => (high + min[axis]) / 2),
    ),
  );
const joined = (...parts) => Float32Array.from(parts.flatMap((part) => [...part]));
const [min, max] = [
  [0.11, 0.13, 0.12],
  [0.59, 0.58, 0.57],
];
const cube = box(min, max);
const inCube = (point) => boxDistance({ min, max }, point);
const asSheet = (point) => Math.abs(inCube(point));
const cavity = { min: [0.24, 0.25, 0.24], max: [0.46, 0.45, 0.44] };
const grounded = { min: [min[0], 0, min[2]], max };

test.each([
  ['inside out', flipped(cube), inCube],
  ['with faces turned at random', flipped(cube, (k) => k % 3 === 0), inCube],
  ['with every face twice', joined(cube, cube), inCube],
  [
    'with slivers',
    joined(cube, [...min, ...min, ...max.with(1, min[1]).with(2, min[2])], [...max, ...max, ...max]),
    inCube,
  ],
  ['with holes smaller than a particle', filtered(box(min, max, 9), (_, k) => k % 41 !== 0), inCube],
  ['in two parts that overlap', joined(box(min, max.with(0, 0.45)), box(min.with(0, 0.25), max)), inCube],
  [
    'around a sealed cavity',
    joined(cube, flipped(box(cavity.min, cavity.max))),
    (point) => Math.max(inCube(point), -boxDistance(cavity, point)),
  ],
  ['open at the top', filtered(cube, (corners) => corners.some(([, y]) => y < 0.5)), asSheet],
  [
    'standing on the floor with no bottom',
    filtered(box(grounded.min, max), (corners) => corners.some(([, y]) => y > 0.1)),
    (point) => boxDistance(grounded, point),
  ],
  ['said to be hollow', cube, asSheet, { hollow: true }],
  [
    'cut by the tank',
    box([-50, -50, -50], [0.4, 50, 50]),
    ([x]) => x - 0.4,
    { within: { min: [0, 0, 0], max: [0.69, 0.69, 0.69] } },
  ],
])(`a box %s is solid where it should be (seed ${SEED})`, async (_, triangles, truth, more) => {
  const field = await bakeField(device, triangles, { ...options, ...more });
  const points = pointsIn(0.69, 1500).filter((point) => Math.abs(truth(point)) > 0.45 * spacing);
  const wrong = points.filter((point) => Math.sign(fieldDistance(field, point)) !== Math.sign(truth(point)));
  expect(wrong).toEqual([]);
});

test('a bake can be cancelled, and a surface too large to sample is refused', async () => {
  const cancel = new AbortController();
  const cancelled = bakeField(device, cube, { ...options, signal: cancel.signal, onProgress: () => cancel.abort() });
  await expect(cancelled).rejects.toThrow(/abort/i);
  await expect(bakeField(device, cube, { ...options, spacing: 1e-4 })).rejects.toThrow(/spacing of 0.0001 m/);
});
