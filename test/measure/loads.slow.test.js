import { BoxGeometry, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { failOnGpuErrors } from '../support/gpu';
import { sceneWithMesh, trianglesOf } from '../support/meshes';
import {
  COLLAPSE,
  everyLoad,
  expectMomentumToBalance,
  expectNear,
  integral,
  plus,
  readUntil,
  settled,
  startRunner,
} from './loads-support';

failOnGpuErrors();

/** N/m³. */
const WEIGHT = 9810;

const pool = (length, depth, width) => ({
  tank: { size: [length, 1, width] },
  spacing: 0.05,
  blocks: [{ min: [0, 0, 0], max: [length, depth, width] }],
});

const EVERY_LOOP = Object.keys(STRATEGIES).flatMap((neighbours) =>
  ['pbf', 'isph'].map((method) => [method, neighbours]),
);

test.each(EVERY_LOOP)('loads of %s are measured within the default limits on %s', async (method, neighbours) => {
  // The settings that take the most bindings.
  const solver = { method, neighbours, adaptation: 'dtc', iterations: [2, 4], cellOrder: 'morton', compaction: 'list' };
  const scene = parseScene({ ...COLLAPSE, probes: [{ name: 'a', position: [0, 0, 0] }], solver }, 'test');
  const runner = await startRunner(scene);
  await expectMomentumToBalance(runner, await readUntil(runner, 0.1), 1e-3);
});

test.each([
  ['without the coarse level', { solver: { coarse: false } }],
  ['in WCSPH', { solver: { method: 'wcsph' } }],
  ['with friction', { tank: { ...COLLAPSE.tank, friction: 0.3 } }],
  // A solid feels the grip on the solve's last velocity, so the solve's residual is missing.
  ['in a thick fluid', { tank: { size: COLLAPSE.tank.size }, fluid: { vorticity: 0, viscosity: 0.1 } }, 5e-3],
  ['in a tank one particle wide', { tank: { size: [1.2, 1, 0.0625], friction: 0 } }],
])('momentum balances %s', async (_, changes, within = 1e-3) => {
  const runner = await startRunner(parseScene({ ...COLLAPSE, ...changes }, 'test'));
  await expectMomentumToBalance(runner, await readUntil(runner, 0.3), within);
});

test.each(['pbf', 'isph'])('a paddle and a turning mesh feel what they give %s, on every run', async (method) => {
  const paddle = {
    shape: 'box',
    min: [0.1, 0, 0],
    max: [0.15, 0.5, 0.3],
    motion: { amplitude: [0.1, 0, 0], period: 1 },
  };
  const data = { ...pool(1, 0.3, 0.3), fluid: { vorticity: 0 }, obstacles: [paddle], solver: { method } };
  const blade = { position: [0.7, 0.17, 0.15], motion: { spin: [0, 0, 360] } };
  const scene = sceneWithMesh(data, trianglesOf(new BoxGeometry(0.05, 0.24, 0.2)), blade);
  const runner = await startRunner(scene);
  const rows = await readUntil(runner, 0.25);
  await expectMomentumToBalance(runner, rows, 2e-3);
  expect(integral(rows, ({ loads }) => loads.obstacles[0].force)[0]).toBeLessThan(-5);
  expect(integral(rows, ({ loads }) => loads.obstacles[1].torque)[2]).toBeLessThan(-0.1);
  const { time, loads } = rows.at(-1);
  expectNear(loads.obstacles[1].centre, blade.position, 1e-6);
  expectNear(loads.obstacles[1].orientation, [0, 0, Math.sin(Math.PI * time), Math.cos(Math.PI * time)], 1e-6);
  expect(await readUntil(await startRunner(scene), 0.25)).toEqual(rows);
});

test('a box that stands on the floor is pressed down, and the floor beneath it bears nothing', async () => {
  const obstacles = [{ shape: 'box', min: [0.3, 0, 0], max: [0.6, 0.2, 0.3] }];
  const probes = [
    [0.45, 0.2, 0.15],
    [0.3, 0.1, 0.15],
    [0.15, 0, 0.15],
    [0.3, 0.6, 0.15],
  ].map((position, k) => ({ name: `${k}`, position }));
  const meanOf = await settled(parseScene({ ...pool(0.9, 0.5, 0.3), obstacles, probes }, 'test'));
  const onTop = WEIGHT * 0.3 * 0.09;
  const onFloor = WEIGHT * 0.5 * (0.27 - 0.09);
  expectNear(
    meanOf(({ loads }) => loads.obstacles[0].force),
    [0, -onTop, 0],
    0.1 * onTop,
  );
  expectNear(
    meanOf(({ loads }) => loads.walls.floor.force),
    [0, -onFloor, 0],
    0.02 * onFloor,
  );
  expectNear(
    meanOf(({ pressures }) => pressures.map((pressure) => pressure / WEIGHT)),
    [0.3, 0.4, 0.5, 0],
    0.03,
  );
  expect(meanOf(({ pressures }) => pressures)[3]).toBe(0);
});

test('a sheet between two levels bears their difference, and a probe on each side reads its own', async () => {
  const [deep, shallow, width] = [0.6, 0.3, 0.4];
  const data = pool(0.6, shallow, width);
  data.blocks.push({ min: [0, shallow, 0], max: [0.3, deep, width] });
  const probes = [0.299, 0.301].map((x) => ({ name: `${x}`, position: [x, 0.15, 0.2] }));
  const sheet = trianglesOf(new PlaneGeometry(0.6, 1.2).rotateY(Math.PI / 2));
  // The coarse level makes the pressure ring where fluid touches both sides of a sheet.
  const solver = { coarse: false };
  const meanOf = await settled(sceneWithMesh({ ...data, probes, solver }, sheet, { position: [0.3, 0.5, 0.2] }));
  const force = (WEIGHT * width * (deep ** 2 - shallow ** 2)) / 2;
  const torque = 0.5 * force - (WEIGHT * width * (deep ** 3 - shallow ** 3)) / 6;
  expectNear(
    meanOf(({ loads }) => loads.obstacles[0].force),
    [force, 0, 0],
    0.06 * force,
  );
  expectNear(
    meanOf(({ loads }) => loads.obstacles[0].torque),
    [0, 0, torque],
    0.06 * torque,
  );
  expectNear(
    meanOf(({ pressures }) => pressures.map((pressure) => pressure / WEIGHT)),
    [0.45, 0.15],
    0.035,
  );
});

test('a tank that accelerates feels the inertia of its fluid', async () => {
  const time = Array.from({ length: 31 }, (_, k) => k / 10);
  const data = { ...pool(0.3, 0.4, 0.3), fluid: { viscosity: 0.01 } };
  data.tank.motion = { table: { time, x: time.map((t) => t ** 2) } };
  const meanOf = await settled(parseScene(data, 'test'), 2.5);
  const mass = 1000 * 0.3 * 0.4 * 0.3;
  const total = meanOf(({ loads }) =>
    everyLoad(loads)
      .map(({ force }) => force)
      .reduce(plus),
  );
  expectNear(total, [-2 * mass, -9.81 * mass, 0], 0.1 * mass);
});
