import { Euler, Quaternion, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { fitTank } from '../../src/app/features/camera/fit';
import { freeRectangles } from '../../src/app/features/camera/free-space';
import { centrePicture, createCamera } from '../../src/render/camera';
import { seededRandom } from '../support/random';

const box = (left, top, right, bottom) => ({ left, top, right, bottom });

test('a fitted tank lies within the aperture and spans it one way, with seed 3', () => {
  const random = seededRandom(3);
  for (let turn = 0; turn < 50; turn++) {
    const size = [0, 1, 2].map(() => 10 ** (2 * random() - 1));
    const orientation = new Quaternion().setFromEuler(new Euler(7 * random(), 7 * random(), 7 * random()));
    const aperture = [0.1 + random(), 0.1 + random()];
    const { position, target } = fitTank({ min: [0, 0, 0], max: size }, orientation, aperture);
    const seen = (point) =>
      new Vector3(...point).sub(new Vector3(...position)).applyQuaternion(orientation.clone().invert());
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => seen(size.map((side, axis) => ((bits >> axis) & 1) * side)));
    const spans = aperture.map((tangent, axis) => {
      const shares = corners.map((corner) => corner.getComponent(axis) / -corner.z / tangent);
      expect(Math.max(...shares.map(Math.abs))).toBeLessThan(1 + 1e-9);
      return Math.max(...shares) - Math.min(...shares);
    });
    expect(Math.max(...spans)).toBeCloseTo(2, 6);
    expect(seen(target).normalize().z).toBeCloseTo(-1, 9);
  }
});

test('the largest free rectangle comes first, and keeps its margin', () => {
  const covered = [box(800, 0, 1000, 500), box(300, 550, 700, 600), box(0, 0, 200, 60)];
  const free = freeRectangles(box(0, 0, 1000, 600), covered, 10);
  expect(free[0]).toEqual(box(10, 70, 790, 540));
  expect(free, 'for a tall tank').toContainEqual(box(210, 10, 790, 540));
});

test('a window with no gap worth the name is used whole', () => {
  const whole = box(0, 0, 300, 200);
  expect(freeRectangles(whole, [box(0, 0, 300, 180)], 5)).toEqual([whole]);
});

test('the target is drawn where the picture is centred', () => {
  const camera = createCamera(1.6);
  centrePicture(camera, -0.25, 0.1);
  const { x, y } = new Vector3(0, 0, -5).project(camera);
  expect([x, y, camera.aspect]).toEqual([expect.closeTo(-0.25), expect.closeTo(0.1), 1.6]);
});
