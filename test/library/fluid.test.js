import * as THREE from 'three/webgpu';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as tier from '../../src/index';
import { parseSnapshot } from '../../src/io/snapshot';
import { trianglesOf } from '../../src/library/three-inputs';
import { Lens } from '../../src/render/in-scene/lens';
import { beginFrame, createRenderer } from '../../src/render/three-internals';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { POOL, startFluid, watchAllocations } from './support';

failOnGpuErrors();

const { createFluid } = tier;
const SIZE = 64;
const WHITE = [255, 255, 255];

const renderer = await createRenderer(device);
const target = new THREE.RenderTarget(SIZE, SIZE);
renderer.setRenderTarget(target);
renderer.setClearColor('white');
const camera = new THREE.PerspectiveCamera(40).translateY(0.5).translateZ(4);

const start = (scene, options) => startFluid(renderer, scene, options);

/** Gives the colour where a point of the world appears. */
async function photograph(scene) {
  beginFrame(renderer);
  renderer.render(scene, camera);
  const bytes = await renderer.readRenderTargetPixelsAsync(target, 0, 0, SIZE, SIZE);
  return (...point) => {
    const { x, y } = new THREE.Vector3(...point).project(camera);
    const at = 4 * (Math.floor(((1 - y) / 2) * SIZE) * SIZE + Math.floor(((1 + x) / 2) * SIZE));
    return [...bytes.subarray(at, at + 3)];
  };
}

test('two fluids are drawn where they are put, behind what is in front, in their own settings and looks', async () => {
  const [water, oil] = await Promise.all([start(POOL), start(POOL)]);
  expect(Object.keys(tier)).toEqual(['createFluid']);
  const usual = Reflect.ownKeys(new THREE.Group());
  expect(Reflect.ownKeys(water).filter((key) => !usual.includes(key))).toEqual(['solver', 'look', 'update', 'dispose']);

  await oil.solver.configure({ 'fluid.preset': 'oil' });
  water.position.x = -1.1;
  const bar = new THREE.Mesh(new THREE.PlaneGeometry(0.2, 2), new THREE.MeshBasicMaterial({ color: 'red' }));
  bar.position.set(0.8, 0, 0.65);
  const scene = new THREE.Scene().add(water, oil, bar);
  const at = await photograph(scene);
  const [blue, amber] = [at(-0.6, 0.3, 0.6), at(0.4, 0.3, 0.6)];
  expect(blue[2]).toBeGreaterThan(blue[0] + 80);
  expect(amber[0]).toBeGreaterThan(amber[2] + 80);
  expect([at(0.8, 0.3, 0.65), at(-0.6, 0.9, 0.6)]).toEqual([[255, 0, 0], WHITE]);
  expect([renderer.getRenderTarget(), renderer.autoClear, scene.children.length]).toEqual([target, true, 3]);

  oil.layers.set(1);
  water.look = 'particles';
  const later = await photograph(scene);
  expect(later(0.4, 0.3, 0.6)).toEqual(WHITE);
  // Beads are opaque, so the white behind them no longer shows.
  const bead = later(-0.55, 0.25, 0.6);
  expect(bead[1]).toBeLessThan(blue[1] / 2);
  expect(bead[2]).toBeGreaterThan(bead[0] + 30);
});

test('drawing feeds DTVS, and update takes the time that it is given', async () => {
  const fluid = await start({ ...POOL, solver: { adaptation: 'dtvs', iterations: [3, 5], timeStep: 0.005 } });
  await photograph(new THREE.Scene().add(fluid));
  fluid.update(0);
  fluid.update(0.004);
  expect(fluid.solver.time).toBe(0);
  fluid.update(0.002);
  expect(fluid.solver.time).toBe(0.005);
  const { position, iterations } = parseSnapshot(await fluid.solver.save(), 'snapshot').state.particles;
  const classesWhere = (wanted) => [...new Set(iterations.filter((_, i) => wanted(...position.subarray(3 * i))))];
  const [front, back] = [
    classesWhere((_x, _y, z) => z > 0.5),
    classesWhere((x, y, z) => x > 0.3 && x < 0.7 && y < 0.2 && z < 0.1),
  ];
  expect(back).toEqual([3]);
  expect(Math.min(...front)).toBeGreaterThan(3);

  // A GPU that has not caught up is given no more than two frames.
  for (let frame = 0; frame < 100; frame++) fluid.update(1);
  expect(fluid.solver.time).toBeLessThan(0.22);
});

test('DTVS follows the largest picture, until its camera has sat out for long', async () => {
  const fluid = await start(POOL);
  const scene = new THREE.Scene().add(fluid);
  const [inset, side] = [new THREE.RenderTarget(8, 8), camera.clone().translateX(0.2)];
  const observe = vi.spyOn(Simulation.prototype, 'observe');
  onTestFinished(() => observe.mockRestore());
  const widthAfterInsets = (draws) => {
    renderer.setRenderTarget(inset);
    for (let draw = 0; draw < draws; draw++) renderer.render(scene, side);
    renderer.setRenderTarget(target);
    return observe.mock.lastCall[0].depth.width;
  };
  fluid.look = 'particles';
  await photograph(scene);
  expect(widthAfterInsets(1)).toBe(SIZE);
  expect(widthAfterInsets(24)).toBe(8);
  inset.dispose();
});

test('a blow-up is named on the console, once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const fluid = await start({ ...POOL, solver: { timeStep: 0.5 } });
  for (let frame = 0; frame < 500 && warn.mock.calls.length === 0; frame++) {
    fluid.update(0.1);
    await device.queue.onSubmittedWorkDone();
  }
  fluid.update(0.1);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Spillway: The fluid blew up .*timeStep/)]]);
});

test('dispose frees all that the fluid and its pictures took, and the renderer carries on', async () => {
  const scene = new THREE.Scene();
  const living = watchAllocations();
  async function cycle() {
    const fluid = await createFluid(renderer, POOL);
    await photograph(scene.add(fluid));
    fluid.update(0.02);
    fluid.look = 'particles';
    await photograph(scene);
    fluid.dispose();
    fluid.dispose();
    expect(() => fluid.update(0.02)).toThrow('This fluid has been disposed of');
    expect((await photograph(scene))(0.5, 0.3, 0.6)).toEqual(WHITE);
    return living();
  }
  // three.js keeps a few things for all physical materials.
  const kept = await cycle();
  expect(kept.length).toBeLessThan(4);
  expect(await cycle()).toEqual(kept);
});

test.each([
  [new THREE.PerspectiveCamera(50, 1.5), [1, 1, 1]],
  [new THREE.PerspectiveCamera(50, 1.5), [-0.5, 2, 3]],
  [new THREE.OrthographicCamera(-1, 3, 2, -1), [3, -0.2, 1]],
])('a rigid lens in the tank sees what the camera sees of the stretched tank, %#', (seer, scale) => {
  const tank = new THREE.Object3D().translateX(1).rotateX(0.4).rotateY(1);
  tank.scale.set(...scale);
  for (const object of [tank, seer.translateZ(9).rotateZ(0.3)]) object.updateMatrixWorld();
  const lens = new Lens();
  lens.follow(seer, tank, [1, 1, 1]);
  expect(lens.matrixWorld.determinant()).toBeCloseTo(1, 9);
  for (const point of [new THREE.Vector3(0, 0, 0), new THREE.Vector3(1, 0.2, 0.7), new THREE.Vector3(0, 1, 1)]) {
    const [wanted, seen] = [tank.localToWorld(point.clone()).project(seer), point.clone().project(lens)];
    expect([seen.x, seen.y]).toEqual([expect.closeTo(wanted.x, 9), expect.closeTo(wanted.y, 9)]);
    expect(seen.z > 0 && seen.z < 1).toBe(true);
  }
});

test('bad input is refused', async () => {
  await expect(createFluid({ isWebGLRenderer: true }, POOL)).rejects.toThrow(/^renderer: must be a WebGPURenderer/);
  await expect(start(POOL, { look: 'particle' })).rejects.toThrow(
    'look: "particle" is not allowed; did you mean "particles"?',
  );
  await expect(start(POOL, { meshes: { a: new THREE.Group() } })).rejects.toThrow(/^meshes.a: has no triangles/);
  await expect(start(POOL, { meshes: { a: 'a.stl' } })).rejects.toThrow(/^meshes.a: must be a BufferGeometry/);
  const fluid = await start(POOL);
  expect(() => fluid.update()).toThrow('seconds: must be a finite number, not undefined');
});

test('a skinned mesh is where its bones put it, whatever its own transform', () => {
  const geometry = new THREE.BufferGeometry().setFromPoints(
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ].map((corner) => new THREE.Vector3(...corner)),
  );
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(Array(12).fill(0), 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(Array(3).fill([1, 0, 0, 0]).flat(), 4));
  const [skinned, bone] = [new THREE.SkinnedMesh(geometry).translateX(50), new THREE.Bone().translateZ(2)];
  skinned.bind(new THREE.Skeleton([bone], [new THREE.Matrix4()]), new THREE.Matrix4());
  const { positions } = trianglesOf(new THREE.Group().add(skinned, bone).translateY(3));
  expect([...positions]).toEqual([0, 3, 2, 1, 3, 2, 0, 4, 2]);
});
