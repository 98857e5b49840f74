import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { expect, test } from 'vitest';
import { solidFrames } from '../../src/io/frame-solids';
import { boundsOf, signedVolumeOf } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { fromEuler } from '../../src/scene/rotation';

test('three.js reads the solids of a PLY frame, closed and in their places', async () => {
  const box = { min: [0, 0, 0], max: [1, 2, 3] };
  const scene = parseScene(
    { tank: { size: [9, 9, 9] }, blocks: [box], obstacles: [{ shape: 'box', ...box }] },
    'scene',
  );
  const pieces = solidFrames(scene, 'ply').at([{ rotation: fromEuler([0, 0, 90]), translation: [5, 1, 1] }]);
  const geometry = new PLYLoader().parse(await new Blob([...pieces]).arrayBuffer());
  expect(geometry.attributes.position.count).toBe(8);
  const triangles = geometry.toNonIndexed().attributes.position.array;
  expect(boundsOf(triangles)).toEqual({ min: [3, 1, 1], max: [5, 2, 4] });
  expect(signedVolumeOf(triangles)).toBeCloseTo(6);
});
