import { expect, test } from 'vitest';
import { readBuffer } from '../../src/gpu/buffers';
import * as tier from '../../src/library/solver';
import { device, failOnGpuErrors } from '../support/gpu';
import { CUBE, POOL, startSolver as start, watchAllocations } from './support';

failOnGpuErrors();

const { createSolver, particleLayout } = tier;
const FALLING = { ...POOL, blocks: [{ min: [0.3, 0.6, 0.2], max: [0.7, 0.9, 0.4] }], solver: { timeStep: 0.005 } };

const meanOf = (vectors, axis) =>
  vectors.reduce((sum, value, k) => (k % 3 === axis ? sum + value : sum), 0) / (vectors.length / 3);

test('the exports and members are these, and stay so', async () => {
  expect(Object.keys(tier).sort()).toEqual(['createSolver', 'particleLayout']);
  expect(Object.keys(particleLayout)).toEqual(['stride', 'offsets', 'vacant', 'wgsl']);
  const solver = await start(POOL);
  expect(Reflect.ownKeys(solver).sort().join(' ')).toBe(
    'capacity configure dispose encode guard measure measureEachStep measureLoads moveObstacle observe obstaclePose particles read readPoses releaseObstacle reset restore save spacing step stir tankPose time timeStep warnings',
  );
  expect(Object.keys(await solver.read())).toEqual([
    'count',
    'id',
    'position',
    'velocity',
    'density',
    'pressure',
    'fluid',
  ]);
});

test('two solvers share one encoder, and nothing moves until it is submitted', async () => {
  const [earth, moon] = await Promise.all([start(FALLING), start({ ...FALLING, gravity: [0, -1.6, 0] })]);
  const encoder = device.createCommandEncoder();
  earth.encode(encoder, 3);
  moon.encode(encoder, 4);
  earth.encode(encoder);
  const { stride, offsets } = particleLayout;
  const fallOf = async ({ particles }) =>
    new DataView(await readBuffer(device, particles)).getFloat32(stride + offsets.velocity + 4, true);
  expect(await fallOf(earth)).toBe(0);
  device.queue.submit([encoder.finish()]);
  expect(earth.time).toBeCloseTo(0.02, 9);
  expect(await fallOf(earth)).toBeCloseTo(-9.81 * 0.02, 2);
  expect(meanOf((await moon.read()).velocity, 1)).toBeCloseTo(-1.6 * 0.02, 3);
});

test('changes apply in order and keep the particles, and a reset keeps them', async () => {
  const solver = await start(FALLING);
  solver.step(2);
  await Promise.all([solver.configure({ gravity: [5, 0, 0] }), solver.configure({ 'solver.timeStep': 0.004 })]);
  solver.step(5);
  const { velocity } = await solver.read();
  expect(meanOf(velocity, 0)).toBeCloseTo(5 * 0.02, 3);
  expect(meanOf(velocity, 1)).toBeCloseTo(-9.81 * 0.01, 3);
  solver.reset();
  expect([solver.time, solver.timeStep, meanOf((await solver.read()).velocity, 0)]).toEqual([0, 0.004, 0]);
});

test('a snapshot brings back the particles, the time and the settings', async () => {
  const solver = await start(FALLING);
  solver.step(2);
  const [snapshot, then] = [await solver.save(), await solver.read()];
  await solver.configure({ 'solver.timeStep': 0.001 });
  solver.step(2);
  await solver.restore(snapshot);
  expect([solver.time, solver.timeStep, await solver.read()]).toEqual([0.01, 0.005, then]);
});

test.each([
  [{ ...POOL, gravty: [0, 0, 0] }, {}, 'scene: gravty: unknown key; did you mean "gravity"?'],
  [{ ...POOL, spacing: 1e-9 }, {}, /^scene: spacing: .* the limit is/],
  [undefined, {}, /^scene: /],
  [POOL, { mesh: {} }, 'options: mesh: unknown key; did you mean "meshes"?'],
  [{ ...POOL, obstacles: [{ shape: 'mesh', file: 'a.stl' }] }, {}, /^scene: obstacles\[0\].file: "a.stl" is not among/],
  [POOL, { meshes: { a: [0, 0, 0] } }, /^meshes.a: positions: must be a list of numbers/],
  [POOL, { meshes: { a: { ...CUBE, indices: [0, 1, 8] } } }, 'meshes.a: indices[2]: names vertex 8, and there are 8'],
  [
    POOL,
    { meshes: { a: { positions: CUBE.positions } } },
    /^meshes.a: the number of vertices: must be a multiple of 3/,
  ],
  [POOL, { meshes: { a: { positions: Array(9).fill(1e39) } } }, 'meshes.a: vertex 0 is not three finite numbers'],
])('bad input %# is refused', async (scene, options, message) => {
  const created = createSolver(device, scene, options);
  await expect(created).rejects.toThrow(message);
  await expect(created).rejects.toHaveProperty('name', 'InputError');
});

test('bad calls are refused, and the solver carries on', async () => {
  const solver = await start(FALLING);
  await expect(solver.configure({ gravity: [1, 0, 0], particles: 99 })).rejects.toThrow(
    /^settings: particles: cannot change/,
  );
  await expect(solver.configure({ 'fluid.preset': 'oill' })).rejects.toThrow('did you mean "oil"?');
  expect(() => solver.step(1.5)).toThrow('steps: must be a whole number from 0 to 10000, not 1.5');
  expect(() => solver.encode(3)).toThrow('encoder: must be a GPUCommandEncoder, not 3');
  expect(() => solver.moveObstacle(0, [0, 0, 0])).toThrow('index: must be that of one of the 0 obstacles, not 0');
  expect(() => solver.observe({})).toThrow('view: viewMatrix: must be 16 finite numbers');
  solver.step();
  expect(meanOf((await solver.read()).velocity, 0)).toBeCloseTo(0, 5);
});

test('dispose frees everything, even in the middle of a change, and later use is refused', async () => {
  const living = watchAllocations();
  await expect(createSolver(device, POOL, { signal: AbortSignal.abort() })).rejects.toHaveProperty(
    'name',
    'AbortError',
  );
  const solver = await createSolver(device, POOL);
  const pending = [solver.configure({ 'solver.iterations': 2 }), solver.read()];
  await null;
  expect(living().length).toBeGreaterThan(5);
  solver.dispose();
  solver.dispose();
  const outcomes = await Promise.allSettled([...pending, solver.save(), solver.configure({})]);
  expect(outcomes.map(({ reason }) => reason?.message)).toEqual(Array(4).fill('This fluid has been disposed of'));
  for (const use of [() => solver.step(), () => solver.particles, () => solver.reset()])
    expect(use).toThrow('disposed of');
  expect(living()).toEqual([]);
});

test('a brush drags the fluid along until it is taken out, and readings say so', async () => {
  const solver = await start({ ...POOL, gravity: [0, 0, 0], solver: { timeStep: 0.005 } });
  const brush = { origin: [0.5, 0.3, 0], direction: [0, 0, 7], radius: 0.25, velocity: [1, 0, 0] };
  expect(await solver.measure()).toMatchObject({ time: 0, particles: 360, kineticEnergy: 0, heights: [] });
  expect(() => solver.stir({ ...brush, radius: 0 })).toThrow('brush: radius: must be a number above 0, not 0');
  expect(() => solver.stir({ ...brush, direction: [0, 0, 0] })).toThrow('brush: direction: must be longer than zero');
  solver.stir(brush);
  const series = await Promise.all(Array.from({ length: 6 }, () => solver.step() ?? solver.measure()));
  expect(series.map(({ time }) => Math.round(time / 0.005))).toEqual([1, 2, 3, 4, 5, 6]);
  expect(series[5].kineticEnergy).toBeGreaterThan(2 * series[0].kineticEnergy);
  expect(series[0].kineticEnergy).toBeGreaterThan(0);
  solver.stir();
  solver.step(4);
  expect((await solver.measure()).kineticEnergy).toBeLessThan(1.05 * series[5].kineticEnergy);
});

test('the readings of each step come in order, with probes and loads, and across a change', async () => {
  const solver = await start({ ...POOL, probes: [{ name: 'low', position: [0, 0.1, 0.3] }] });
  await expect(solver.measureEachStep(1)).rejects.toThrow('receive: must be a function, not 1');
  const series = [];
  await solver.measureEachStep((readings) => series.push(readings));
  solver.step(30);
  await solver.configure({ 'probes.0.position': [0.5, 0.9, 0.3] });
  solver.step(2);
  await solver.measureEachStep();
  solver.step();
  const { time } = await solver.measure();
  await expect.poll(() => series.length).toBe(32);
  expect(series.filter((readings, k) => readings.time >= (series[k + 1]?.time ?? time))).toEqual([]);
  const lately = (figureOf) => series.slice(10, 30).reduce((sum, readings) => sum + figureOf(readings), 0) / 20;
  expect(lately(({ pressures }) => pressures[0]) / (9810 * 0.5)).toBeCloseTo(1, 0.7);
  expect(lately(({ loads }) => loads.walls.floor.force[1]) / (-9.81 * 360)).toBeCloseTo(1, 1);
  expect(series[30].pressures).toEqual([0]);
  expect(meanOf((await solver.read()).pressure, 0) / (9810 * 0.3)).toBeCloseTo(1, 0.5);
});

test('a guard names a blow-up and goes back to before it, and all is freed with the solver', async () => {
  const living = watchAllocations();
  const solver = await start(POOL);
  const guard = solver.guard();
  expect(solver.guard()).toBe(guard);
  solver.step(2);
  expect(await guard.verdict()).toBeUndefined();
  const good = await solver.read();
  await solver.configure({ 'solver.timeStep': 0.5 });
  solver.step(4);
  expect(await guard.verdict()).toMatch(/blew up.*solver.timeStep/);
  guard.rollBack();
  expect([guard.fault, solver.time, await solver.read()]).toEqual([undefined, guard.lastGoodTime, good]);

  const late = solver.measure();
  solver.dispose();
  await expect(late).rejects.toThrow('disposed of');
  expect(() => guard.check()).toThrow('disposed of');
  expect(living()).toEqual([]);
});

test('the poses of a tank that follows a CSV text, and of a wheel', async () => {
  const tank = { ...POOL.tank, motion: { file: 'heel', pivot: [1, 0, 0] } };
  const wheel = { shape: 'sphere', center: [0.5, 0.8, 0.3], radius: 0.1, motion: { spin: [0, 0, 6000] } };
  const scene = { ...FALLING, tank, obstacles: [wheel] };
  await expect(start(scene)).rejects.toThrow(`scene: tank.motion.file: "heel" is not among the options' tables`);
  const solver = await start(scene, { tables: { heel: 't,rz,note\n0,60,1\n1,60,2' } });
  solver.step(3);
  const near = (...values) => values.map((value) => expect.closeTo(value, 9));
  const [cos30, cos45] = [Math.sqrt(0.75), Math.SQRT1_2];
  expect(solver.tankPose).toEqual({ position: near(0.5, -cos30, 0), quaternion: near(0, 0, 0.5, cos30) });
  expect(solver.obstaclePose(0)).toEqual({ position: near(1.3, 0.3, 0), quaternion: near(0, 0, cos45, cos45) });
  expect(solver.warnings).toEqual([expect.stringContaining('heel: "note": not used')]);
});
