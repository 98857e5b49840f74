import { Triangle, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { clippedToTank } from '../../src/render/clip';
import { boundsOf } from '../../src/scene/mesh';

const TANK = [10, 5, 4];

/** A square that faces up. */
const sheet = (from, to, y = 1) =>
  Float32Array.of(from, y, from, from, y, to, to, y, to, from, y, from, to, y, to, to, y, from);

test('a terrain is cut off near the tank, with no gap and no face turned over', () => {
  const cut = clippedToTank(sheet(-100, 100), TANK);
  expect(boundsOf(cut)).toEqual({ min: [-1.5, 1, -1.5], max: [11.5, 1, 5.5] });
  let upwardArea = 0;
  for (let at = 0; at < cut.length; at += 9) {
    const face = new Triangle(...[0, 3, 6].map((corner) => new Vector3().fromArray(cut, at + corner)));
    upwardArea += face.getArea() * face.getNormal(new Vector3()).y;
  }
  expect(upwardArea).toBeCloseTo(13 * 7, 3);
});

test('a mesh that could be dragged in, or that misses the tank, is drawn whole', () => {
  for (const mesh of [sheet(-3, 1), sheet(50, 200)]) expect(clippedToTank(mesh, TANK)).toEqual(mesh);
});
