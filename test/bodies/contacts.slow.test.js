import { describe, expect, test } from 'vitest';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { massOf } from '../../src/scene/mass';
import { cross, inverse, minus, plus, rotated, times } from '../../src/scene/rotation';
import { perAxis } from '../../src/scene/shapes';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { MOTIONS } from './against-rapier';
import { angleOf, apart, ball, box, dryScene, mesh, slope, speedOf, statesAt, tiltOf } from './dry';
import { rapierStatesAt } from './rapier';

// Joints are tested here too, since compiling the shaders is most of a file's time.
failOnGpuErrors();

const WOOD = { density: 500 };
const WEIGHTLESS = [0, 0, 0];
const run = (data, ...moments) => statesAt(device, dryScene({ timeStep: 0.01, ...data }), moments);
const meshCube = (centre, scale, keys) => mesh('cube', centre, { scale, ...keys });

test.each(Object.keys(MOTIONS))('as in Rapier, %s', async (name) => {
  const { until, ...data } = MOTIONS[name];
  const scene = dryScene(data);
  const moments = [0, 1, 2, 3, 4, 5].map((k) => (k * until) / 5);
  const [ours, theirs] = [await statesAt(device, scene, moments), await rapierStatesAt(scene, moments)];
  const free = data.obstacles.flatMap(({ density }, k) => (density ? [k] : []));
  const pathOf = (k) => theirs.slice(1).reduce((sum, now, at) => sum + apart(now[k].centre, theirs[at][k].centre), 0);
  const path = Math.max(...free.map(pathOf));
  expect(path).toBeGreaterThan(0.1);
  for (const [at, now] of ours.entries()) {
    for (const k of free) expect(apart(now[k].centre, theirs[at][k].centre)).toBeLessThan(0.03 * path);
  }
});

describe('at rest', () => {
  test.each([
    ['boxes', box, [500, 500, 500], 0.002],
    ['boxes with a heavy one on top', box, [50, 50, 8000], 0.02],
    ['meshes with a heavy one on top', meshCube, [200, 200, 8000], 0.02],
  ])('a stack of %s stands still', async (_, shape, densities, timeStep) => {
    const obstacles = densities.map((density, k) => shape([1, 0.1 + 0.2 * k, 1], 0.2, { density }));
    const [start, end] = await run({ obstacles, timeStep }, 0, 100 * timeStep);
    for (const k of densities.keys()) {
      expect(apart(end[k].centre, start[k].centre)).toBeLessThan(3e-4);
      expect(speedOf(end[k])).toBeLessThan(5e-4);
    }
  });

  test('a box holds on a slope just below its angle of friction, and slides just above it', async () => {
    const obstacles = [25, 23].map((angle, k) =>
      box([0.3, 0.05, 0.5 + k], [0.2, 0.1, 0.2], { ...WOOD, friction: Math.tan((angle * Math.PI) / 180) }),
    );
    const gravity = slope(24);
    const [[held, sliding]] = await run({ obstacles, gravity }, 1);
    expect(apart(held.centre, [0.3, 0.05, 0.5])).toBeLessThan(1e-5);
    expect(speedOf(sliding)).toBeCloseTo(gravity[0] + obstacles[1].friction * gravity[1], 3);
  });

  test('a mesh lies across a narrow one', async () => {
    const obstacles = [
      meshCube([1, 0.02, 1], [0.04, 0.04, 1], WOOD),
      meshCube([1.005, 0.06, 1.03], [1, 0.02, 0.04], WOOD),
    ];
    const [[, plank]] = await run({ obstacles }, 0.6);
    expect(plank.centre[1]).toBeCloseTo(0.05, 3);
    expect(tiltOf(plank)).toBeLessThan(0.1);
  });

  test('a hollow mesh and an open one hold what is put in them', async () => {
    const obstacles = [
      meshCube([0.5, 0.2, 1], 0.4, { ...WOOD, hollow: true, velocity: [2, 0, 0] }),
      ball([0.5, 0.2, 1], 0.05, WOOD),
      mesh('bowl', [1.5, 1, 1], { scale: 0.3 }),
      box([1.6, 1, 1], 0.08, WOOD),
    ];
    const [[crate, inCrate, , inBowl]] = await run({ obstacles }, 1);
    expect(crate.centre[0]).toBeGreaterThan(0.6);
    expect(apart(crate.centre, inCrate.centre)).toBeLessThan(0.27);
    expect(inBowl.centre[1]).toBeCloseTo(0.76, 1);
  });
});

describe('in motion', () => {
  test.each([
    ['a plate a millimetre thick', box([1, 1, 1], [2, 0.001, 2])],
    ['a sheet', mesh('sheet', [1, 1, 1], { scale: 2 })],
  ])('nothing passes through %s at two metres a step', async (_, barrier) => {
    const shot = { ...WOOD, velocity: [3, -100, 5] };
    const turned = { ...shot, rotation: [10, 20, 30] };
    const shots = [
      ball([0.3, 1.8, 1], 0.02, shot),
      box([0.7, 1.8, 1], 0.04, turned),
      meshCube([1.1, 1.8, 1], 0.04, turned),
      mesh('sheet', [1.5, 1.8, 1], { scale: 0.1, ...turned }),
    ];
    for (const state of await run({ obstacles: [...shots, barrier], timeStep: 0.02 }, 0.02, 0.1, 0.4)) {
      for (const k of shots.keys()) expect(state[k].centre[1]).toBeGreaterThan(1);
    }
  });

  test.each([box, meshCube].map((shape) => [shape.name, shape]))(
    'a %s slides over the seam between two others',
    async (_, shape) => {
      const tiles = [0.5, 1.5].map((x) => shape([x, 0.1, 1], [1, 0.2, 1]));
      const [[slider]] = await run(
        { obstacles: [shape([0.8, 0.3, 1], 0.2, { ...WOOD, friction: 0, velocity: [1, 0, 0] }), ...tiles] },
        0.4,
      );
      expect(apart(slider.centre, [1.2, 0.3, 1])).toBeLessThan(0.002);
    },
  );

  test.each(['pbf', 'isph'])('under %s a ball bounces to the square of its restitution', async (method) => {
    const [[{ centre, velocity }]] = await run(
      { obstacles: [ball([1, 1.1, 1], 0.1, { ...WOOD, restitution: 0.8 })], method },
      0.8,
    );
    expect(centre[1] - 0.1 + velocity.linear[1] ** 2 / (2 * 9.81)).toBeCloseTo(0.64, 1.8);
  });

  test('collisions conserve momentum and angular momentum', async () => {
    const thrown = (velocity, density) => ({ density, velocity, angularVelocity: [90, -50, 120], restitution: 0.6 });
    const scene = dryScene({
      gravity: WEIGHTLESS,
      obstacles: [
        box([0.7, 1.03, 1], [0.2, 0.1, 0.15], { ...thrown([1, 0, 0], 800), rotation: [10, 30, 50] }),
        mesh('ring', [1.3, 0.98, 1.02], { scale: 0.1, ...thrown([-1, 0, 0], 500) }),
        ball([1.02, 1.35, 1], 0.08, thrown([0, -1, 0], 2000)),
        ball([1, 1.02, 0.6], 0.06, thrown([0, 0, 1.3], 300)),
      ],
    });
    const totalsOf = (state) =>
      scene.obstacles.slice(0, 4).reduce(
        ([linear, angular], obstacle, k) => {
          const { mass, inertia } = massOf(scene, obstacle);
          const { centre, orientation, velocity } = state[k];
          const spin = rotated(inverse(orientation), velocity.angular);
          const own = rotated(
            orientation,
            perAxis((row) => inertia[row].reduce((sum, part, axis) => sum + part * spin[axis], 0)),
          );
          const momentum = times(velocity.linear, mass);
          return [plus(linear, momentum), plus(angular, plus(own, cross(minus(centre, [1, 1, 1]), momentum)))];
        },
        [WEIGHTLESS, WEIGHTLESS],
      );
    const states = await statesAt(device, scene, [0, 0.45]);
    for (const k of [0, 1, 2, 3])
      expect(apart(...states.map((state) => state[k].velocity.linear))).toBeGreaterThan(0.1);
    const [before, after] = states.map(totalsOf);
    for (const part of [0, 1])
      expect(apart(before[part], after[part])).toBeLessThan(1e-4 * Math.hypot(...before[part]));
  });

  test('a driven obstacle carries a body, and a dragged one pushes it', async () => {
    const obstacles = [
      box([0.5, 0.15, 0.5], 0.1, WOOD),
      box([0.5, 0.05, 0.5], [0.4, 0.1, 0.4], { motion: { amplitude: [0.05, 0.05, 0], period: 1 } }),
      box([0.5, 0.05, 1.5], 0.1, { ...WOOD, restitution: 0, friction: 1 }),
      box([0.3, 0.1, 1.5], 0.2),
    ];
    const simulation = await Simulation.create(device, dryScene({ obstacles, timeStep: 0.01 }));
    simulation.dragObstacle(3, [0.8, 0.1, 1.5]);
    simulation.step(50);
    const [carried, , pushed] = await simulation.solids.readBodies();
    simulation.dispose();
    expect(apart(carried.centre, [0.6, 0.25, 0.5])).toBeLessThan(1e-3);
    expect(pushed.centre[0]).toBeGreaterThan(0.949);
  });

  test('bodies that start inside others or the floor are warned of, and eased out', async () => {
    const obstacles = [
      ...[0.4, 0.5].map((x) => box([x, 0.1, 0.5], 0.2, WOOD)),
      ...[1.4, 1.5].map((x) => meshCube([x, 0.1, 0.5], 0.2, WOOD)),
      box([1, 1.03, 1.5], 0.2, WOOD),
      mesh('sheet', [1, 1, 1.5], { scale: 0.6 }),
      ball([0.3, 0.02, 1.5], 0.1, WOOD),
    ];
    const simulation = await Simulation.create(device, dryScene({ obstacles, timeStep: 0.01 }));
    expect(simulation.warnings.filter((warning) => warning.includes('eased'))).toEqual([
      'obstacles[1]: starts inside obstacles[0], and is eased out',
      'obstacles[3]: starts inside obstacles[2], and is eased out',
      'obstacles[4]: starts inside obstacles[5], and is eased out',
      'obstacles[6]: starts 0.08 m beyond a wall of the tank, and is eased in',
    ]);
    let state;
    for (let look = 0; look < 8; look++) {
      simulation.step(10);
      state = await simulation.solids.readBodies();
      expect(Math.max(...state.filter(Boolean).map(speedOf))).toBeLessThan(0.1);
    }
    simulation.dispose();
    for (const k of [0, 2]) expect(apart(state[k].centre, state[k + 1].centre)).toBeCloseTo(0.2, 2);
    expect(state[4].centre[1]).toBeCloseTo(1.1, 2);
    expect(state[6].centre[1]).toBeCloseTo(0.1, 2);
  });

  test('64 bodies fall into a heap, and go on from a snapshot bit for bit', async () => {
    const random = seededRandom(1);
    const obstacles = Array.from({ length: 64 }, (_, k) => {
      const centre = [k % 4, Math.floor(k / 16), Math.floor(k / 4) % 4].map((at) => 0.08 + 0.15 * at + 0.01 * random());
      const density = 200 + 2000 * random();
      return k % 4 === 0
        ? ball(centre, 0.06, { density })
        : box(centre, 0.08, { density, rotation: perAxis(() => 90 * random()) });
    });
    const scene = dryScene({ obstacles, size: [0.62, 1, 0.62], timeStep: 0.02 });
    const simulation = await Simulation.create(device, scene);
    simulation.step(25);
    const saved = Buffer.concat(formatSnapshot({ scene, state: await simulation.save() }));
    const onwards = async () => {
      simulation.step(5);
      return simulation.solids.readBodies();
    };
    const heap = await onwards();
    simulation.restore(parseSnapshot(saved, 'heap').state);
    expect(await onwards()).toEqual(heap);
    simulation.dispose();
    for (const [k, { centre }] of heap.slice(0, 64).entries()) {
      expect(centre[1]).toBeGreaterThan(0.039);
      expect(centre[1]).toBeLessThan(0.45);
      for (const other of heap.slice(0, k)) expect(apart(centre, other.centre)).toBeGreaterThan(0.078);
    }
  });
});

describe('joints', () => {
  const hinge = (keys) => ({ ...WOOD, joint: { type: 'hinge', axis: [0, 0, 1], ...keys } });
  const slider = (keys) => ({ ...WOOD, joint: { type: 'slider', axis: [0, 1, 0], ...keys } });
  const ROD = [0.5, 0.05, 0.05];

  test('a pendulum keeps its length and its energy', async () => {
    // The period of a swing from the level is 1.18034 times that of a small one.
    const period = 1.18034 * 2 * Math.PI * Math.sqrt((0.25 ** 2 + (0.5 ** 2 + 0.05 ** 2) / 12) / (9.81 * 0.25));
    const obstacles = [box([1.25, 1.2, 1], ROD, hinge({ pivot: [1, 1.2, 1] }))];
    const [[lowest], [back]] = await run({ obstacles, timeStep: 0.02 }, period / 4, 3 * period);
    expect(apart(lowest.centre, [1, 1.2, 1])).toBeCloseTo(0.25, 4);
    expect(Math.abs(angleOf(back))).toBeLessThan(0.5);
  });

  test('motors keep their speeds, or give their greatest torque or force, and a brake slows', async () => {
    const [mass, inertia] = [4, (4 * 0.08) / 12];
    const obstacles = [
      hinge({ speed: 90, pivot: [0.2, 1, 0.2] }),
      hinge({ speed: 9000, torque: 0.04 }),
      { ...hinge({ torque: 0.04 }), angularVelocity: [0, 0, 180] },
      slider({ speed: 0.2 }),
      slider({ speed: 5, force: mass * 10.81 }),
    ].map((keys, k) => box([0.3 + 0.33 * k, 1, 0.2 + 0.3 * k], 0.2, keys));
    const [[steady, weak, braked, lift, weakLift]] = await run({ obstacles }, 0.5);
    expect(angleOf(steady)).toBeCloseTo(45, 1);
    expect(weak.velocity.angular[2]).toBeCloseTo((0.04 * 0.5) / inertia, 3);
    expect(braked.velocity.angular[2]).toBeCloseTo(Math.PI - (0.04 * 0.5) / inertia, 3);
    expect(lift.centre[1]).toBeCloseTo(1.1, 4);
    expect(weakLift.velocity.linear[1]).toBeCloseTo(0.5, 3);
  });

  test('motors follow tables of speeds and of positions', async () => {
    const obstacles = [
      box([0.5, 1, 1], 0.2, hinge({ table: { time: [0, 0.1, 0.2], speed: [0, 200, 0], repeat: true } })),
      box([1.5, 1, 1], 0.2, slider({ table: { time: [0, 0.4], position: [0, 0.2] } })),
    ];
    const [[, rising], [turned, risen]] = await run({ obstacles }, 0.2, 0.6);
    expect(angleOf(turned)).toBeCloseTo(60, 1);
    expect([rising, risen].map(({ centre }) => centre[1])).toEqual([1.1, 1.2].map((y) => expect.closeTo(y, 4)));
  });

  test('limits and the floor stop them, and a flap may be hinged on the floor', async () => {
    const obstacles = [
      box([0.5, 1.2, 0.3], ROD, hinge({ pivot: [0.25, 1.2, 0.3], limits: [-30, 0] })),
      box([1.5, 1, 0.3], 0.2, slider({ speed: 1, limits: [0, 0.1] })),
      box([1.5, 0.5, 0.7], 0.2, slider()),
      box([1, 0.2, 1.5], [0.04, 0.4, 1], {
        ...hinge({ pivot: [1, 0, 0] }),
        angularVelocity: [0, 0, 120],
        restitution: 0,
      }),
    ];
    const [[arm, lift, gate, flap]] = await run({ obstacles }, 0.8);
    expect(angleOf(arm)).toBeCloseTo(-30, 1);
    expect(lift.centre[1]).toBeCloseTo(1.1, 4);
    expect(gate.centre[1]).toBeCloseTo(0.1, 3);
    expect(angleOf(flap)).toBeCloseTo(90 - (Math.atan(0.02 / 0.4) * 180) / Math.PI, 1);
  });

  test('a light chain with a heavy end holds together and gains no energy, and stays in bounds in steps too long for it', async () => {
    const links = [0, 1, 2, 3, 4, 5].map((k) => {
      const joint = { pivot: [0.5 + 0.1 * k, 1.5, 1], to: k > 0 ? `link ${k - 1}` : undefined };
      const keys = k % 2 === 0 ? hinge(joint) : { joint: { type: 'ball', ...joint } };
      return box([0.55 + 0.1 * k, 1.5, 1], [0.1, 0.02, 0.02], {
        ...keys,
        name: `link ${k}`,
        density: k < 5 ? 500 : 8000,
      });
    });
    for (const state of await run({ obstacles: links, timeStep: 0.005 }, 0.5, 1, 1.5)) {
      expect(apart(state[5].centre, [0.5, 1.5, 1])).toBeLessThan(0.58);
      const energies = links.map(
        ({ density }, k) => density * (speedOf(state[k]) ** 2 / 2 + 9.81 * (state[k].centre[1] - 1.5)),
      );
      // Velocities are half a step older than places, which is worth 1.5% of the energy of the swing.
      expect(energies.reduce((sum, energy) => sum + energy)).toBeLessThan(0.02 * 8000 * 9.81 * 0.55);
    }
    const [state] = await run({ obstacles: links, timeStep: 0.02 }, 2);
    for (const k of links.keys()) expect(speedOf(state[k])).toBeLessThan(20);
  });

  test('a motor that drives its body into the floor stalls', async () => {
    const obstacles = [
      box([0.5, 0.2, 1], [0.6, 0.05, 0.1], hinge({ speed: 180 })),
      box([1.5, 0.2, 1], 0.2, slider({ speed: -1 })),
    ];
    const [[arm, ram]] = await run({ obstacles }, 0.3);
    expect(angleOf(arm)).toBeCloseTo(36.9, 0);
    expect(apart(ram.centre, [1.5, 0.1, 1])).toBeLessThan(1e-3);
  });

  test('a body goes with the driven obstacle that it is joined to, and does not collide with it', async () => {
    const arm = box([1, 1, 1], ROD, { name: 'arm', motion: { spin: [0, 0, 90] } });
    const bead = box([0.8, 1, 1], 0.06, slider({ to: 'arm', axis: [1, 0, 0], speed: -0.2 }));
    const [[cabin, slid]] = await run({ obstacles: [box([1.25, 1, 1], 0.1, hinge({ to: 'arm' })), bead, arm] }, 0.5);
    expect(apart(slid.centre, [1 - 0.3 * Math.SQRT1_2, 1 - 0.3 * Math.SQRT1_2, 1])).toBeLessThan(1e-3);
    expect(apart(cabin.centre, [1 + 0.25 * Math.SQRT1_2, 1 + 0.25 * Math.SQRT1_2, 1])).toBeLessThan(1e-4);
    expect(Math.abs(angleOf(cabin))).toBeLessThan(0.01);
  });
});
