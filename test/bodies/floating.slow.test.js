import { Buffer } from 'node:buffer';
import { BoxGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { mean } from '../../src/measure/estimates';
import { Runner } from '../../src/measure/runner';
import { momentaOfAll } from '../../src/measure/validation/bodies';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { device, failOnGpuErrors } from '../support/gpu';
import { filtered, sceneWithMesh, trianglesOf } from '../support/meshes';
import { apart, ball, box, speedOf, tiltOf } from './dry';

failOnGpuErrors();

/** 1,152 particles, 0.8 m deep. */
const POOL = { tank: { size: [1.2, 2.4, 1.2] }, spacing: 0.1, blocks: [{ min: [0, 0, 0], max: [1.2, 0.8, 1.2] }] };
const poolWith = (body, keys = {}) => parseScene({ ...POOL, obstacles: [{ name: 'body', ...body }], ...keys }, 'test');

async function using(scene, use) {
  const runner = await Runner.create(device, scene);
  return use(runner).finally(() => runner.dispose());
}

/** The body's load in each step between two times, and its state at the end. */
const watch = (scene, from, until) =>
  using(scene, async (runner) => {
    const loads = [];
    await runner.advanceTo(from);
    await runner.readEachStep((readings) => loads.push(readings.loads.obstacles[0]));
    await runner.advanceTo(until);
    const { bodies, particles } = await runner.save();
    return { loads, body: bodies[0], particles };
  });

const weightOfBall = (radius, density) => 9.81 * density * (4 / 3) * Math.PI * radius ** 3;

describe.each([
  ['pbf with APBF', { solver: { adaptation: 'dtvs' } }],
  ['isph', { solver: { method: 'isph' } }],
  ['wcsph', { solver: { method: 'wcsph' } }],
])('%s', (_, keys) => {
  test('a beach ball that is dropped comes to ride calmly, and the water bears its weight', async () => {
    const { loads, body } = await watch(poolWith(ball([0.6, 1.3, 0.6], 0.3, { density: 20 }), keys), 1.5, 2.5);
    // Archimedes has its centre at 1.05 m.
    for (const { centre } of loads) expect(Math.abs(centre[1] - 1.05)).toBeLessThan(0.06);
    expect(mean(loads.map(({ force }) => force[1])) / weightOfBall(0.3, 20)).toBeCloseTo(1, 1);
    expect(speedOf(body)).toBeLessThan(0.3);
  });

  test('a steel ball sinks to the floor and lies still', async () => {
    const { body } = await watch(poolWith(ball([0.6, 1.1, 0.6], 0.3, { density: 7800 }), keys), 1.5, 1.5);
    expect(body.centre[1]).toBeLessThan(0.36);
    expect(body.centre[1]).toBeGreaterThan(0.295);
    expect(speedOf(body)).toBeLessThan(0.1);
  });
});

test('a beach ball that is let go deep down gains no more than the water loses, and ends afloat', async () => {
  const { loads } = await watch(poolWith(ball([0.6, 0.3, 0.6], 0.2, { density: 20 })), 0, 4);
  expect(Math.max(...loads.map(({ centre }) => centre[1]))).toBeLessThan(2.1);
  expect(loads.at(-1).centre[1]).toBeCloseTo(0.97, 1);
});

test('a light ball in honey is calm', async () => {
  const honey = { fluid: { preset: 'honey', viscosity: 1 } };
  const { body } = await watch(
    poolWith(ball([0.6, 1.05, 0.6], 0.3, { density: 20, angularVelocity: [0, 0, 300] }), honey),
    2,
    2,
  );
  expect(body.centre[1]).toBeCloseTo(1.05, 1);
  expect(speedOf(body)).toBeLessThan(0.05);
  expect(Math.hypot(...body.velocity.angular)).toBeLessThan(0.2);
});

test('a plank on its edge falls flat, unless it is ballasted', async () => {
  const tiltAfter = async (keys) => {
    const plank = box([0.6, 0.85, 0.6], [0.25, 0.7, 0.7], { density: 500, rotation: [0, 0, 8], ...keys });
    return tiltOf((await watch(poolWith(plank), 3, 3)).body);
  };
  expect(await tiltAfter({})).toBeGreaterThan(60);
  expect(await tiltAfter({ centerOfMass: [0, -0.3, 0] })).toBeLessThan(15);
});

describe('an open steel hull with no thickness', () => {
  const hull = filtered(trianglesOf(new BoxGeometry(0.8, 0.5, 0.8)), (corners) => corners.some(([, y]) => y < 0.2));
  const keys = { name: 'hull', density: 7800, mass: 128, position: [0.6, 1.1, 0.6] };
  const isAboard = ({ position }, i, { centre }) =>
    position[3 * i + 1] > centre[1] - 0.1 &&
    [0, 2].every((axis) => Math.abs(position[3 * i + axis] - centre[axis]) < 0.33);

  test('floats by what it displaces, and stays dry', async () => {
    const { loads, body, particles } = await watch(sceneWithMesh(POOL, hull, keys), 2, 3);
    // It draws 0.2 m of water that has risen to 0.889 m, and its centre of mass is 0.179 m above its bottom.
    expect(mean(loads.map(({ centre }) => centre[1]))).toBeCloseTo(0.868, 1);
    expect([...particles.id].filter((_, i) => isAboard(particles, i, body))).toEqual([]);
  });

  test('sinks when it is full', async () => {
    const blocks = [...POOL.blocks, { min: [0.2, 0.85, 0.2], max: [1, 1.35, 1] }];
    const { body } = await watch(sceneWithMesh({ ...POOL, blocks }, hull, keys), 4, 4);
    expect(body.centre[1]).toBeLessThan(0.45);
  });
});

test('seventy bodies float, repeat bit for bit, and resume from a snapshot', async () => {
  const place = (k) => [0.2 + 0.3 * (k % 10), 0.55, 0.2 + 0.3 * Math.floor(k / 10)];
  const keysOf = (k) => ({ density: 300 + 5 * k, velocity: [Math.sin(k), 0, Math.cos(k)] });
  const obstacles = Array.from({ length: 70 }, (_, k) =>
    k % 2 ? ball(place(k), 0.12, keysOf(k)) : box(place(k), 0.2, keysOf(k)),
  );
  const blocks = [{ min: [0, 0, 0], max: [3.1, 0.4, 2.2] }];
  const scene = parseScene({ tank: { size: [3.1, 1.2, 2.2] }, spacing: 0.1, blocks, obstacles }, 'test');
  const finish = async (runner) => {
    await runner.advanceTo(1);
    return runner.save();
  };
  const [file, end] = await using(scene, async (runner) => {
    await runner.advanceTo(0.4);
    return [Buffer.concat(formatSnapshot({ scene, state: await runner.saveWhole() })), await finish(runner)];
  });
  for (const { centre } of end.bodies) expect(centre[1]).toBeGreaterThan(0.28);

  const { state } = parseSnapshot(file, 'test');
  for (const start of [undefined, state]) {
    const again = await using(scene, (runner) => {
      if (start) runner.restore(start);
      return finish(runner);
    });
    expect(again.bodies).toEqual(end.bodies);
    expect(again.particles.position).toEqual(end.particles.position);
  }
});

test('a body that tumbles freely keeps its angular momentum', async () => {
  const brick = box([0.6, 1.6, 0.6], [0.2, 0.4, 0.6], { density: 500, angularVelocity: [10, 400, 10] });
  await using(poolWith(brick, { gravity: [0, 0, 0], solver: { timeStep: 0.01 } }), async (runner) => {
    const spin = async () => momentaOfAll(runner.simulation.scene, 0, await runner.save(), [0.6, 1.6, 0.6]).angular;
    const before = await spin();
    await runner.advanceTo(2);
    expect(apart(await spin(), before) / Math.hypot(...before)).toBeLessThan(1e-3);
    // About its middle axis it turns over.
    expect(tiltOf((await runner.save()).bodies[0])).toBeGreaterThan(90);
  });
});

test('a hand takes a beach ball under, and it comes up when it is let go', async () => {
  await using(poolWith(ball([0.6, 1, 0.6], 0.2, { density: 20 })), async (runner) => {
    runner.simulation.dragObstacle(0, [0.5, 0.35, 0.6]);
    await runner.advanceTo(1);
    expect(apart((await runner.save()).bodies[0].centre, [0.5, 0.35, 0.6])).toBeLessThan(0.03);
    runner.simulation.releaseObstacle(0);
    await runner.advanceTo(2);
    expect((await runner.save()).bodies[0].centre[1]).toBeGreaterThan(0.8);
  });
});

test('a body goes on from where it is when another is put before it, or its density is changed', async () => {
  const scene = poolWith(ball([0.6, 2, 0.6], 0.2, { density: 500 }));
  await using(scene, async (runner) => {
    await runner.advanceTo(0.2);
    const [before] = (await runner.save()).bodies;
    const obstacles = [ball([0.25, 1.2, 0.25], 0.2, { density: 100 }), { ...scene.obstacles[0], density: 700 }];
    await runner.simulation.configure(withSettings(scene, { obstacles }));
    const [added, kept] = (await runner.save()).bodies;
    expect(kept).toEqual(before);
    expect(apart(added.centre, [0.25, 1.2, 0.25])).toBeLessThan(1e-6);
  });
});

test('a body smaller than a particle gets a warning, and comes to rest in the water', async () => {
  await using(poolWith(ball([0.6, 1.2, 0.6], 0.01, { density: 20 })), async (runner) => {
    expect(runner.simulation.warnings).toEqual([expect.stringContaining('obstacles[0]: is 0.02 m across, too small')]);
    await runner.advanceTo(2);
    const [body] = (await runner.save()).bodies;
    expect(body.centre[1]).toBeLessThan(0.9);
    expect(speedOf(body)).toBeLessThan(0.2);
  });
});
