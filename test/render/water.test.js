import { afterAll, afterEach, expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { createStudio } from './pictures';

failOnGpuErrors();

const { photograph, dispose } = await createStudio();
const simulations = [];
afterAll(dispose);
afterEach(() => {
  for (const simulation of simulations.splice(0)) simulation.dispose();
});

const ABOVE = { position: [1, 2.2, 2.2], target: [1, 0.2, 0.5] };
const IN_FRONT = { position: [1, 0.6, 3.5], target: [1, 0.3, 0.5] };

/** A pool in a tank of 2 × 1 × 1, all scaled by `size`. */
async function pool({ depth = 0.4, size = 1, camera = ABOVE, ...more } = {}) {
  const scaled = (point) => point.map((part) => part * size);
  const scene = {
    tank: { size: scaled([2, 1, 1]) },
    spacing: 0.1 * size,
    blocks: [{ min: [0, 0, 0], max: scaled([2, depth, 1]) }],
    camera: { position: scaled(camera.position), target: scaled(camera.target) },
    ...more,
  };
  simulations.push(await Simulation.create(device, parseScene(scene, 'test')));
  return simulations.at(-1);
}

async function edit(simulation, change) {
  const state = await simulation.save();
  change(state.particles, state);
  simulation.restore(state);
}

const brightness = ([red, green, blue]) => red + green + blue;
const normalOf = (colour) => colour.map((level) => level / 127.5 - 1);
const degreesFromUp = (colour) =>
  (Math.atan2(Math.hypot(...normalOf(colour).with(1, 0)), normalOf(colour)[1]) * 180) / Math.PI;
const difference = (a, b) => Math.max(...a.map((level, channel) => Math.abs(level - b[channel])));

test.each([0.005, 1, 500])(
  'a pool of jumbled particles is smooth, and flat against the glass, at size %d',
  async (size) => {
    const simulation = await pool({ size });
    const random = seededRandom(1);
    await edit(simulation, ({ position }) => {
      for (const i of position.keys()) position[i] += 0.03 * size * (random() - 0.5);
    });
    const { at } = await photograph(simulation, 'normals');
    for (let x = 0.3; x < 1.7; x += 0.023) {
      for (const z of [0.3, 0.45, 0.6]) expect(degreesFromUp(at(x * size, 0.44 * size, z * size))).toBeLessThan(7);
      expect(difference(at(x * size, 0.1 * size, size), [128, 128, 255])).toBeLessThan(3);
    }
  },
);

test('the picture is the same in a tank of 1 cm and of 1 km', async () => {
  const [small, large] = [await photograph(await pool({ size: 0.005 })), await photograph(await pool({ size: 500 }))];
  const changed = small.pixels.filter((colour, i) => difference(colour, large.pixels[i]) > 8);
  expect(changed.length).toBeLessThan(0.01 * small.pixels.length);
});

test('a drop far above the pool leaves no halo in its normals', async () => {
  const simulation = await pool();
  const before = await photograph(simulation, 'normals');
  // A buried particle moves onto the line from the camera to the middle of the pool.
  await edit(simulation, ({ position }) => {
    const buried = position.findIndex(
      (x, i) => i % 3 === 0 && Math.hypot(x - 1, position[i + 1] - 0.15, position[i + 2] - 0.5) < 0.1,
    );
    position.set([1, 0.92, 0.95], buried);
  });
  const [after, depths] = [await photograph(simulation, 'normals'), await photograph(simulation, 'depth')];
  const drop = depths.at(1, 0.92, 0.95)[0];
  expect(drop).toBeGreaterThan(depths.at(0.5, 0.44, 0.5)[0] + 50);
  const around = after.pixels.filter(
    (colour, i) =>
      depths.pixels[i][0] > 0 && depths.pixels[i][0] < drop - 25 && difference(colour, before.pixels[i]) > 40,
  );
  expect(around).toEqual([]);
});

test('thicker water is darker and bluer, and the thickness is true', async () => {
  const camera = { position: [1, 4, 0.6], target: [1, 0, 0.5] };
  const [shallow, deep] = [await pool({ depth: 0.2, camera }), await pool({ depth: 0.8, camera })];
  const [pale, dark] = [(await photograph(shallow)).at(1, 0, 0.5), (await photograph(deep)).at(1, 0, 0.5)];
  expect(brightness(dark)).toBeLessThan(0.85 * brightness(pale));
  expect(dark[2] / dark[1]).toBeGreaterThan(pale[2] / pale[1]);
  // White stands for half of the tank's diagonal.
  const [level] = (await photograph(deep, 'thickness')).at(1, 0, 0.5);
  expect(((level / 255) * Math.hypot(2, 1, 1)) / 2).toBeCloseTo(0.8, 1);
});

test('an obstacle hides the water behind it, and shows tinted through the water in front', async () => {
  const blocks = [{ min: [0, 0, 0.3], max: [2, 0.5, 0.7] }];
  const near = { shape: 'box', min: [0.3, 0, 0.85], max: [0.7, 0.9, 1] };
  const far = { shape: 'box', min: [1.3, 0, 0], max: [1.7, 0.9, 0.15] };
  const simulation = await pool({ camera: IN_FRONT, blocks, obstacles: [near, far] });
  const [depth, water] = [await photograph(simulation, 'depth'), await photograph(simulation)];
  const without = await photograph(await pool({ camera: IN_FRONT, blocks }));
  const blueness = ([red, , blue]) => blue - red;

  expect(depth.at(0.5, 0.3, 1)).toEqual([0, 0, 0]);
  expect(blueness(water.at(0.5, 0.3, 1))).toBeLessThan(30);
  expect(blueness(without.at(0.5, 0.3, 1))).toBeGreaterThan(60);
  expect(depth.at(1.5, 0.3, 0.15)[0]).toBeGreaterThan(100);
  expect(blueness(water.at(1.5, 0.3, 0.15))).toBeGreaterThan(60);
  expect(difference(water.at(1.5, 0.3, 0.15), without.at(1.5, 0.3, 0.15))).toBeGreaterThan(10);
});

test('the fluid casts a shadow on the floor', async () => {
  const { at } = await photograph(await pool({ blocks: [{ min: [0, 0, 0], max: [0.8, 0.8, 1] }] }));
  expect(brightness(at(0.5, 0, 1.2))).toBeLessThan(0.8 * brightness(at(1.5, 0, 1.2)));
});

test('oil is golden and jelly is red', async () => {
  const colourOf = async (preset) => (await photograph(await pool({ fluid: { preset } }))).at(1, 0.2, 1);
  const [oil, jelly] = [await colourOf('oil'), await colourOf('jelly')];
  expect(oil[0]).toBeGreaterThan(oil[1]);
  expect(oil[1]).toBeGreaterThan(oil[2] + 50);
  expect(jelly[0]).toBeGreaterThan(2 * Math.max(jelly[1], jelly[2]));
});

test('foam comes from a jolt and not from steady motion, stays with the ids, fades, and goes at a reset', async () => {
  const simulation = await pool();
  const redIn = ({ at }, x) =>
    [-0.2, -0.1, 0, 0.1, 0.2].reduce((sum, off) => sum + at(x + off, 0.44, 0.5 + off)[0], 0) / 5;
  const redAt = async (...xs) => {
    const picture = await photograph(simulation);
    return xs.map((x) => redIn(picture, x));
  };
  const after = (seconds, speedAt) =>
    edit(simulation, ({ position, velocity }, state) => {
      state.time += seconds;
      for (let i = 0; i < position.length; i += 3) velocity[i] = speedAt(position[i]);
    });

  // A still surface mirrors more of the sky than a rippled one, so each has its own baseline.
  const resting = await photograph(await pool());
  const still = [0.5, 1.5].map((x) => redIn(resting, x));
  await after(0, () => 3);
  const [calm] = await redAt(0.5);
  await after(0.1, (x) => (x < 1 ? -3 : 3));
  const [jolted, steady] = await redAt(0.5, 1.5);
  expect(jolted).toBeGreaterThan(calm + 80);
  expect(steady).toBeLessThan(calm + 30);

  // Each particle takes the id of its mirror image.
  await edit(simulation, ({ id, position }) => {
    const placeOf = (i, x = position[3 * i]) =>
      [x, position[3 * i + 1], position[3 * i + 2]].map((part) => part.toFixed(2)).join();
    const ids = new Map([...id].map((own, i) => [placeOf(i), own]));
    for (const i of id.keys()) id[i] = ids.get(placeOf(i, 2 - position[3 * i]));
  });
  await after(0.001, () => 0);
  expect((await redAt(1.5))[0]).toBeGreaterThan(calm + 80);
  await after(10, () => 0);
  expect(difference(await redAt(0.5, 1.5), still)).toBeLessThan(15);

  await after(0.1, () => 9);
  expect((await redAt(0.5))[0]).toBeGreaterThan(calm + 80);
  simulation.reset();
  expect(difference(await redAt(0.5, 1.5), still)).toBeLessThan(15);
});

test('a turning box is drawn in its colour, where it now is, in a tank that has moved', async () => {
  const shifted = { table: { time: [0, 1], x: [0.4, 0.4] } };
  const blade = { shape: 'box', min: [0.95, 0.3, 0.4], max: [1.05, 1.1, 0.6], rotation: [0, 0, 45], colour: '#f00' };
  const simulation = await pool({
    depth: 0.1,
    camera: IN_FRONT,
    tank: { size: [2, 1, 1], motion: shifted },
    obstacles: [{ ...blade, motion: { spin: [0, 0, 45] } }],
  });
  await edit(simulation, (_, state) => Object.assign(state, { time: 1 }));
  const { at } = await photograph(simulation);
  const isRed = ([red, green, blue]) => red > 100 && green + blue < 40;
  // In the room it now lies level, from x = 1 to 1.8.
  const reds = [0.9, 1.1, 1.7, 1.9].map((x) => isRed(at(x, 0.7, 0.6)));
  expect([...reds, isRed(at(1.4, 0.9, 0.6))]).toEqual([false, true, true, false, false]);
});
