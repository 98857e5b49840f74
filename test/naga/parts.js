import assert from 'node:assert/strict';
import { AmbientLight, RenderTarget, Scene } from 'three/webgpu';
import { BUILDER_NAMES, buildBvh } from '../../src/bvh/bvh';
import { createProbes } from '../../src/bvh/probes';
import { Buffers } from '../../src/gpu/buffers';
import { submitEach } from '../../src/gpu/submit';
import { createFluid } from '../../src/library/create-fluid';
import { createSurfaceMeter } from '../../src/measure/surface-error';
import { Beads } from '../../src/render/beads';
import { aimCamera, createCamera } from '../../src/render/camera';
import { COLOURINGS, colourScaleOf } from '../../src/render/colourings';
import { LOOK_NAMES } from '../../src/render/in-scene/camera-layers';
import { Probe } from '../../src/render/probe';
import { createSplatDepth } from '../../src/render/splat-depth';
import { TankCamera } from '../../src/render/tank-camera';
import { beginFrame, createRenderer } from '../../src/render/three-internals';
import { VIEWS } from '../../src/render/views';
import { Water } from '../../src/render/water/water';
import { parseScene } from '../../src/scene/parse';
import { createLasso } from '../../src/select/lasso';
import { Simulation } from '../../src/simulation/simulation';
import { Watchdog } from '../../src/simulation/watchdog';
import { box, dryScene, statesAt } from '../bodies/dry';
import { knot, probesAround } from '../bvh/meshes';
import { oracleOf } from '../bvh/oracles';
import { seededRandom } from '../support/random';
import { FEATURES, sceneWith } from './scenes';

const SIDE = 64;

/** Gives `use` a simulation with solids of every kind, and a camera that looks at it. */
const staged = (use) => async (device) => {
  const simulation = await Simulation.create(
    device,
    sceneWith(Object.keys(FEATURES).filter((name) => name !== 'narrow')),
  );
  const camera = createCamera(1);
  aimCamera(camera, simulation.scene);
  simulation.step();
  await use(device, simulation, camera);
  simulation.dispose();
};

const LAYERS = {
  tank: { size: [1, 1, 1] },
  particles: 200,
  fluids: { oil: { preset: 'oil', density: 800 } },
  blocks: [
    { min: [0, 0, 0], max: [1, 0.3, 1] },
    { min: [0, 0.3, 0], max: [1, 0.6, 1], fluid: 'oil' },
  ],
};

async function severalFluids(device) {
  const simulation = await Simulation.create(device, parseScene(LAYERS, 'layers'));
  const camera = createCamera(1);
  aimCamera(camera, simulation.scene);
  for (const draw of [water, beads, inScene]) await draw(device, simulation, camera);
  simulation.dispose();
}

async function trees(device) {
  const triangles = knot();
  const oracle = oracleOf(triangles);
  const list = probesAround(triangles, seededRandom(1), 300);
  const buffers = new Buffers(device);
  for (const builder of BUILDER_NAMES) {
    const probes = await createProbes(buffers, await buildBvh(buffers, triangles, builder), list);
    submitEach(device, [probes.findClosest, probes.findWinding]);
    for (const [k, { distance, winding }] of (await probes.read()).entries()) {
      const { position, within, direction } = list[k];
      const exact = oracle.distance(position);
      assert.ok(Math.abs(distance - Math.min(exact, within)) < 1e-5, `${builder}: ${distance}, not ${exact}`);
      if (exact > 1e-5) assert.equal(winding, oracle.winding(position, direction));
    }
  }
  buffers.dispose();
}

async function looking(device, simulation) {
  (await createSplatDepth(simulation)).draw();
  const lasso = await createLasso(simulation);
  const wholeScreen = [-1, 1].flatMap((side) => [
    [side, side],
    [side, -side],
  ]);
  assert.ok((await lasso.select(wholeScreen, simulation.view)) > 0, 'the lasso selects something');
  assert.ok((await lasso.read()).count > 0);
  assert.ok((await (await createSurfaceMeter(simulation)).read()) >= 0, 'some surface is in sight');
  await (await Probe.create(device)).pointAt(simulation.view, 0, 0);
  assert.equal(await new Watchdog(simulation).verdict(), undefined);
  lasso.dye(1);
  lasso.remove();
  lasso.clear();
}

async function water(device, simulation, camera) {
  const format = 'bgra8unorm';
  const screen = device.createTexture({ size: [SIDE, SIDE], format, usage: GPUTextureUsage.RENDER_ATTACHMENT });
  const painter = await Water.create(device, camera, format);
  await painter.load(simulation.scene);
  for (const view of VIEWS.filter((name) => name !== 'particles')) {
    Object.assign(painter, { view, marked: true }).draw(simulation, screen);
  }
}

async function beads(device, simulation, camera) {
  const renderer = await createRenderer(device);
  renderer.setOutputRenderTarget(new RenderTarget(SIDE, SIDE));
  const painter = new Beads(renderer, new TankCamera().follow(camera, simulation));
  await painter.load(simulation.scene);
  for (const colouring of Object.keys(COLOURINGS)) {
    painter.show(simulation, colourScaleOf(colouring, simulation.scene, simulation.scales));
    painter.draw(SIDE, SIDE);
  }
}

/** The renderer is the caller's, so it may have taken the device for one in compatibility mode, which has no MSAA. */
async function inScene(device, { scene: { fluids } }, camera) {
  for (const compatibilityMode of [true, false]) {
    const renderer = await createRenderer(device);
    Object.assign(renderer.backend, { compatibilityMode });
    renderer.setRenderTarget(new RenderTarget(SIDE, SIDE, { samples: compatibilityMode ? 0 : 4 }));
    const fluid = await createFluid(renderer, JSON.parse(JSON.stringify(fluids ? LAYERS : sceneWith([]))));
    const scene = new Scene().add(fluid, new AmbientLight());
    for (const look of LOOK_NAMES) {
      fluid.look = look;
      beginFrame(renderer);
      renderer.render(scene, camera);
    }
    fluid.dispose();
  }
}

/** With few bodies and with many, and with and without meshes and joints. */
async function contacts(device) {
  const crate = (k) => box([0.1 + 0.2 * (k % 9), 0.05, 0.1 + 0.2 * Math.floor(k / 9)], 0.1, { density: 500 });
  for (const count of [1, 33]) {
    for (const bystanders of [false, true]) {
      const scene = dryScene({ obstacles: Array.from({ length: count }, (_, k) => crate(k)), bystanders });
      const [[first]] = await statesAt(device, scene, [0.02]);
      assert.ok(Math.abs(first.centre[1] - 0.05) < 1e-4, 'the floor holds a crate');
    }
  }
}

export const PARTS = {
  'contacts and joints': contacts,
  'both BVH builders': trees,
  'the lasso, the surface meter, the probe and the watchdog': staged(looking),
  'the water and its debug views': staged(water),
  'the particles view': staged(beads),
  'fluid in a three.js scene': staged(inScene),
  'several fluids in every view': severalFluids,
};
