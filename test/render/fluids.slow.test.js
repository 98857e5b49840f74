import * as THREE from 'three/webgpu';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Beads } from '../../src/render/beads';
import { aimCamera, createCamera } from '../../src/render/camera';
import { colourScaleOf } from '../../src/render/colourings';
import { TankCamera } from '../../src/render/tank-camera';
import { beginFrame, createRenderer } from '../../src/render/three-internals';
import { reachOf } from '../../src/render/water/frame';
import { looksOf } from '../../src/render/water/looks';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { startFluid, watchAllocations } from '../library/support';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { createStudio, lightOf } from './pictures';

failOnGpuErrors();

const { photograph, dispose } = await createStudio();
afterAll(dispose);

const ABOVE = { position: [1, 3, 1], target: [1, 0.3, 0.5] };
const inFront = (height) => ({ position: [1, height, 3.5], target: [1, height, 0.5] });

/** Layers across an axis, each as its fluid and where it ends. */
function layers(axis, ...parts) {
  return parts.map(([fluid, end], k) => ({
    min: [0, 0, 0].with(axis, parts[k - 1]?.[1] ?? 0),
    max: [2, 0.6, 1].with(axis, end),
    fluid: fluid === 'water' ? undefined : fluid,
  }));
}

const OIL_ON_WATER = layers(1, ['water', 0.4], ['oil', 0.6]);
/** Nothing is stepped here, and fluids that differ only in their looks share the solver's shaders. */
const like = (look) => ({ viscosity: 0, surfaceTension: 0, vorticity: 0, ...look });
const FLUIDS = { oil: like({ preset: 'oil' }), jelly: like({ preset: 'jelly' }), brine: like() };
const TANK = { tank: { size: [2, 1, 1] }, spacing: 0.1, fluid: like(), fluids: FLUIDS };

async function tankOf(blocks, camera, more) {
  const simulation = await Simulation.create(device, parseScene({ ...TANK, blocks, camera, ...more }, 'test'));
  onTestFinished(() => simulation.dispose());
  return simulation;
}

const isGolden = ([red, , blue]) => red > blue + 50;
const isBlue = ([red, , blue]) => blue > red + 50;
const difference = (a, b) => Math.max(...a.map((level, channel) => Math.abs(level - b[channel])));

test('from the side, jumbled oil and water meet within a third of a spacing of their interface', async () => {
  const simulation = await tankOf(OIL_ON_WATER, inFront(0.4));
  const [state, random] = [await simulation.save(), seededRandom(1)];
  for (const i of state.particles.position.keys()) state.particles.position[i] += 0.03 * (random() - 0.5);
  simulation.restore(state);
  const { at } = await photograph(simulation);
  for (let x = 0.2; x < 1.8; x += 0.037)
    expect([isBlue(at(x, 0.367, 1)), isGolden(at(x, 0.433, 1))], `at ${x}`).toEqual([true, true]);
});

test('each fluid absorbs over its own thickness, as Beer and Lambert say, however it is layered', async () => {
  const panel = (x, colour) => ({ shape: 'box', min: [x, 0, 0], max: [x + 1, 1, 0.1], colour });
  const obstacles = [panel(0, '#000'), panel(1, '#fff')];
  // Scattered and mirrored light are the same before both panels.
  async function redPassed(...parts) {
    const simulation = await tankOf(layers(2, ...parts), inFront(0.3), { obstacles });
    const { at } = await photograph(simulation);
    const [water, oil] = looksOf(simulation.scene).byFluid.map((look) => look.absorption[0] + look.turbidity);
    const meanAt = (side) =>
      [0.1, 0.13, 0.16, 0.19].reduce((sum, x) => sum + lightOf(at(1 + side * x, 0.3, 0.1)[0]), 0);
    return { passed: meanAt(1) - meanAt(-1), perMetre: (water - oil) / reachOf(simulation) };
  }
  const { passed, perMetre } = await redPassed(['oil', 0.3], ['water', 0.5], ['oil', 1]);
  const thicknessFrom = (other) => 0.2 + Math.log(passed / other.passed) / perMetre;
  expect(thicknessFrom(await redPassed(['water', 0.5], ['oil', 1]))).toBeCloseTo(0.4, 1);
  const twice = await redPassed(['water', 0.3], ['oil', 0.5], ['water', 0.7], ['oil', 1]);
  expect(thicknessFrom(twice)).toBeCloseTo(0.4, 1);
});

test('from above, the upper fluid leads and the lower shows through it', async () => {
  const colourOf = async (...parts) => (await photograph(await tankOf(layers(1, ...parts), ABOVE))).at(1, 0.6, 0.5);
  const oilOnWater = await colourOf(['water', 0.3], ['oil', 0.6]);
  const waterOnOil = await colourOf(['oil', 0.3], ['water', 0.6]);
  expect(oilOnWater[0]).toBeGreaterThan(waterOnOil[0] + 30);
  expect(waterOnOil[2]).toBeGreaterThan(oilOnWater[2] + 30);
  expect((await colourOf(['oil', 0.6]))[0]).toBeGreaterThan(oilOnWater[0] + 25);
});

test('brine is told from water, and a colour replaces a preset’s, for a lone fluid too', async () => {
  const { at } = await photograph(await tankOf(layers(1, ['brine', 0.3], ['water', 0.6]), inFront(0.3)));
  expect(isBlue(at(1, 0.45, 1))).toBe(true);
  expect(difference(at(1, 0.15, 1), at(1, 0.45, 1))).toBeGreaterThan(100);
  const alone = await tankOf(layers(1, ['brine', 0.6]), inFront(0.3), { fluids: { brine: like({ colour: '#2c2' }) } });
  const [red, green, blue] = (await photograph(alone)).at(1, 0.3, 1);
  expect(green).toBeGreaterThan(2 * Math.max(red, blue));
});

test('each fluid tints its own shadow, and its own thickness', async () => {
  const simulation = await tankOf(layers(0, ['water', 1], ['oil', 2]), { position: [1, 3, 3], target: [1, 0, 1] });
  const [{ at }, thickness] = [await photograph(simulation), await photograph(simulation, 'thickness')];
  const [ofWater, ofOil] = [at(0.5, 0, 1.2), at(1.5, 0, 1.2)];
  expect(ofOil[0]).toBeGreaterThan(ofWater[0] + 15);
  expect(ofWater[2]).toBeGreaterThan(ofOil[2] + 15);
  expect([isBlue(thickness.at(0.5, 0.6, 0.7)), isGolden(thickness.at(1.5, 0.6, 0.7))]).toEqual([true, true]);
});

test('a jolt foams the water and not the jelly beside it', async () => {
  const simulation = await tankOf(layers(0, ['water', 1], ['jelly', 2]), ABOVE);
  async function afterMoving(speed) {
    const state = await simulation.save();
    state.particles.velocity.fill(speed);
    simulation.restore({ ...state, time: state.time + 0.1 });
    const { at } = await photograph(simulation);
    const meanOf = (x, channel) =>
      [-0.2, -0.1, 0, 0.1, 0.2].reduce((sum, off) => sum + at(x + off, 0.6, 0.5 + off)[channel], 0) / 5;
    return [meanOf(0.5, 0), meanOf(1.5, 1)];
  }
  const [calm, jolted] = [await afterMoving(2), await afterMoving(-2)];
  expect(jolted[0]).toBeGreaterThan(calm[0] + 80);
  expect(jolted[1]).toBeLessThan(calm[1] + 10);
});

const SIDE = 128;

/** The shares of the middle of the picture that are blue and golden, and its mean colour. */
async function middleOfPicture(renderer, target) {
  const bytes = await renderer.readRenderTargetPixelsAsync(target, 0, 0, SIDE, SIDE);
  const pixels = Array.from({ length: 24 * 24 }, (_, i) => {
    const first = 4 * ((52 + Math.floor(i / 24)) * SIDE + 52 + (i % 24));
    return [...bytes.subarray(first, first + 3)];
  });
  const [blue, golden] = [isBlue, isGolden].map((is) => pixels.filter(is).length / pixels.length);
  return { blue, golden, mean: [0, 1, 2].map((k) => pixels.reduce((sum, pixel) => sum + pixel[k], 0) / pixels.length) };
}

const CLOSE_ABOVE = { position: [1, 1.8, 0.7], target: [1, 0.3, 0.5] };

test('water shows through the oil’s beads, and alone once the oil is hidden', async () => {
  const simulation = await tankOf(OIL_ON_WATER, CLOSE_ABOVE);
  const camera = createCamera(1);
  aimCamera(camera, simulation.scene);
  const [renderer, target] = [await createRenderer(device), new THREE.RenderTarget(SIDE, SIDE)];
  renderer.setOutputRenderTarget(target);
  const beads = new Beads(renderer, new TankCamera().follow(camera, simulation));
  await beads.load(simulation.scene);
  const colours = colourScaleOf('fluid', simulation.scene, simulation.scales);
  const shown = () => {
    beads.show(simulation, colours);
    beads.draw(SIDE, SIDE);
    return middleOfPicture(renderer, target);
  };
  const both = await shown();
  expect(both.golden).toBeGreaterThan(0.5);
  expect(both.blue).toBeGreaterThan(0.08);
  colours.fluids[1].hidden = true;
  expect(await shown()).toMatchObject({ golden: 0, blue: expect.toSatisfy((share) => share > 0.8) });
});

test('in a three.js scene, water shows through oil as far as an object lets it, in both looks', async () => {
  const renderer = await createRenderer(device);
  renderer.setRenderTarget(new THREE.RenderTarget(SIDE, SIDE));
  renderer.setClearColor('white');
  const camera = createCamera(1);
  aimCamera(camera, parseScene({ ...TANK, blocks: OIL_ON_WATER, camera: CLOSE_ABOVE }, 'test'));
  const living = watchAllocations();
  const fluid = await startFluid(renderer, JSON.parse(JSON.stringify({ ...TANK, blocks: OIL_ON_WATER })));
  const sheet = new THREE.Mesh(new THREE.PlaneGeometry(2, 2).rotateX(-Math.PI / 2), new THREE.MeshBasicMaterial());
  const scene = new THREE.Scene().add(fluid, sheet, new THREE.AmbientLight());
  const shown = (height) => {
    sheet.position.set(1, height, 0.5);
    beginFrame(renderer);
    renderer.render(scene, camera);
    return middleOfPicture(renderer, renderer.getRenderTarget());
  };
  // Water takes the red, and oil hardly any.
  const [inOil, atInterface, onFloor] = [await shown(0.5), await shown(0.42), await shown(0)].map(
    ({ mean }) => mean[0],
  );
  expect(atInterface).toBeGreaterThan(0.9 * inOil);
  expect(onFloor).toBeLessThan(0.6 * inOil);

  fluid.look = 'particles';
  const beads = await shown(0);
  expect(beads.golden).toBeGreaterThan(0.5);
  expect(beads.blue).toBeGreaterThan(0.08);
  fluid.dispose();
  expect(living().filter((name) => /shares|inner|beads/.test(name))).toEqual([]);
});
