import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createSplatDepth } from '../../src/render/splat-depth';
import { createRenderer } from '../../src/render/three-internals';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { drawAndRead } from '../render/depth';
import { device, failOnGpuErrors } from '../support/gpu';
import { POOL, startFluid } from './support';

failOnGpuErrors();

const WEIGHTLESS = {
  ...POOL,
  blocks: [{ min: [0, 0, 0], max: [1, 0.1, 0.6] }],
  gravity: [0, 0, 0],
  solver: { timeStep: 0.01 },
};
const BODY = {
  shape: 'mesh',
  position: [0.3, 0.5, 0.3],
  density: 500,
  velocity: [1, 0, 0],
  angularVelocity: [0, 0, 450],
};
const near = (numbers, digits = 3) => numbers.map((number) => expect.closeTo(number, digits));

test('an object follows its body under any parent, and the body can be held and flung', async () => {
  const duck = new THREE.Mesh(new THREE.BoxGeometry(0.1, 0.1, 0.1)).translateY(0.05);
  const scene = { ...WEIGHTLESS, obstacles: [{ ...BODY, file: 'duck', scale: 2 }] };
  const fluid = await startFluid(await createRenderer(device), scene, { meshes: { duck }, follow: true });
  const { solver } = fluid;
  new THREE.Scene().add(fluid.translateZ(5), new THREE.Group().translateX(9).rotateY(1).add(duck));
  const cornerInTank = () => fluid.worldToLocal(duck.localToWorld(new THREE.Vector3(0.05, 0.05, 0.05))).toArray();
  fluid.update(0);
  expect(cornerInTank()).toEqual(near([0.4, 0.7, 0.4]));

  solver.step(20);
  const [pose] = await solver.readPoses();
  expect(pose.quaternion).toEqual(near([0, 0, Math.SQRT1_2, Math.SQRT1_2], 2));
  expect(solver.obstaclePose(0)).toEqual(pose);
  fluid.update(0);
  expect(cornerInTank()).toEqual(near([0.4, 0.7, 0.4], 2));
  const centreAfter = async (steps) => {
    solver.step(steps);
    await solver.readPoses();
    fluid.update(0);
    return fluid.worldToLocal(duck.getWorldPosition(new THREE.Vector3())).toArray();
  };
  expect(await centreAfter(0)).toEqual(near([0.5, 0.6, 0.3], 2));

  solver.moveObstacle(0, [0.3, 0.5, 0.3]);
  expect(await centreAfter(40)).toEqual(near([0.3, 0.5, 0.3], 2));
  solver.moveObstacle(0, [0.35, 0.5, 0.3]);
  solver.step();
  solver.releaseObstacle(0);
  expect((await centreAfter(15))[0]).toBeGreaterThan(0.4);
});

test('a body is drawn where the GPU has it, before the CPU has heard', async () => {
  const simulation = await Simulation.create(
    device,
    parseScene({ ...WEIGHTLESS, obstacles: [{ ...BODY, file: 'builtin:boat', scale: 0.4 }] }, 'scene'),
  );
  const splatDepth = await createSplatDepth(simulation);
  const atStart = await drawAndRead(simulation, splatDepth);
  simulation.step(20);
  const atOnce = await drawAndRead(simulation, splatDepth);
  await simulation.solids.readBodies();
  const later = await drawAndRead(simulation, splatDepth);
  const differences = (a, b) => a.values.filter((depth, pixel) => depth < 1 !== b.values[pixel] < 1).length;
  expect(differences(atOnce, later)).toBe(0);
  expect(differences(atOnce, atStart)).toBeGreaterThan(1000);

  // The middle of the thwart, after a quarter turn about the centre of mass.
  const { translation, rotation } = simulation.solids.transforms[0];
  const thwart = new THREE.Vector3(0.28, 0.572, 0.3)
    .applyQuaternion(new THREE.Quaternion(...rotation))
    .add(new THREE.Vector3(...translation));
  const { x, y, z } = thwart.project(splatDepth.camera);
  const pixel = Math.floor(((1 - y) / 2) * atOnce.height) * atOnce.width + Math.floor(((1 + x) / 2) * atOnce.width);
  expect(atOnce.values[pixel]).toBeLessThanOrEqual(z);
  splatDepth.dispose();
  simulation.dispose();
});
