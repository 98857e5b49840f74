import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createRenderer } from '../../src/render/three-internals';
import { device, failOnGpuErrors } from '../support/gpu';
import { CUBE, POOL, startSolver as start, startFluid } from './support';

failOnGpuErrors();

test('a mesh displaces particles, and another solver continues from a snapshot bit for bit', async () => {
  const scene = { ...POOL, solver: { timeStep: 0.005 } };
  const [first, second, plain] = await Promise.all([
    start(scene, { meshes: { CUBE } }),
    start({ ...scene, obstacles: [{ shape: 'mesh', file: 'CUBE' }] }, { meshes: { CUBE } }),
    start(scene),
  ]);
  expect(plain.capacity - first.capacity).toBe(4 ** 3);
  await first.configure({ 'fluid.preset': 'oil' });
  first.moveObstacle(0, [0.6, 0.3, 0.3]);
  first.step(1);
  const snapshot = await first.save();
  await second.restore(snapshot);
  await first.restore(snapshot);
  for (const solver of [first, second]) solver.step(2);
  expect(second.time).toBeCloseTo(0.015, 9);
  expect(await second.read()).toEqual(await first.read());
  await expect(plain.restore(snapshot)).rejects.toThrow(/^snapshot: is of another scene/);
  await expect(second.restore(snapshot.subarray(0, 900))).rejects.toThrow(/^snapshot: is cut off/);
});

test("an object is an obstacle with its own and its children's transforms, but not its parent's", async () => {
  const cube = new THREE.Mesh(new THREE.BoxGeometry(0.2, 0.2, 0.2).translate(0, 0.15, 0)).translateZ(0.15);
  const rock = new THREE.Group().add(cube).translateX(0.7);
  rock.scale.setScalar(2);
  new THREE.Group().translateY(50).add(rock).updateMatrixWorld();
  const fluid = await startFluid(await createRenderer(device), POOL, { meshes: { rock } });
  const { count, position } = await fluid.solver.read();
  expect(count).toBe(360 - 4 ** 3);
  const box = new THREE.Box3(new THREE.Vector3(0.5, 0.1, 0.1), new THREE.Vector3(0.9, 0.5, 0.5));
  const inside = (_, i) => box.containsPoint(new THREE.Vector3().fromArray(position, 3 * i));
  expect(Array.from({ length: count }, inside)).not.toContain(true);
});
