// Runs in the browser, in a project that has installed the package. It photographs one still tank in many renderers.
import { createFluid } from 'spillway';
import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';

const SIZE = 128;
const POOL = { tank: { size: [1, 1, 0.6] }, blocks: [{ min: [0, 0, 0], max: [1, 0.7, 0.6] }], spacing: 0.1 };

/** Points on the tank's front pane, by what lies before or behind them. */
const SPOTS = {
  air: [0.5, 0.92],
  deep: [0.5, 0.35],
  barInFront: [0.2, 0.5],
  barJustInside: [0.2, 0.2],
  glassInFront: [0.8, 0.5],
  glassInside: [0.8, 0.2],
};

function tile(spot, z, parameters) {
  const mesh = new THREE.Mesh(new THREE.PlaneGeometry(0.2, 0.2), new THREE.MeshBasicMaterial(parameters));
  mesh.position.set(...SPOTS[spot], z);
  return mesh;
}

const SET_UPS = {
  default: {},
  'antialias and tone mapping': {
    parameters: { antialias: true },
    arrange: ({ renderer }) =>
      Object.assign(renderer, { toneMapping: THREE.ReinhardToneMapping, toneMappingExposure: 2 }),
  },
  'antialias straight to the canvas': {
    parameters: { antialias: true },
    arrange: ({ renderer }) => Object.assign(renderer, { outputColorSpace: THREE.LinearSRGBColorSpace }),
  },
  orthographic: { camera: () => new THREE.OrthographicCamera(-0.6, 0.6, 0.6, -0.6, -5, 5).translateZ(-1) },
  'turned, mirrored and stretched': {
    arrange({ stand }) {
      stand.rotation.set(0.1, -0.15, 2);
      stand.scale.set(-0.7, 1, 1.6);
    },
  },
  'a stencil': { parameters: { stencil: true } },
  'logarithmic depth': { parameters: { logarithmicDepthBuffer: true } },
  'a viewport, after a resize': {
    arrange({ renderer, scene, camera }) {
      renderer.render(scene, camera);
      renderer.setDrawingBufferSize(SIZE, 0.75 * SIZE, 2);
      renderer.setViewport(40, 16, SIZE / 2, SIZE / 2);
    },
  },
  'post-processing': {
    parameters: { antialias: true },
    arrange({ renderer, scene, camera }) {
      const pipeline = new THREE.RenderPipeline(renderer, pass(scene, camera));
      return { draw: () => pipeline.render() };
    },
  },
  'compiled ahead, with shadows, a lamp and fog': {
    async arrange({ renderer, scene, camera }) {
      renderer.shadowMap.enabled = true;
      scene.fog = new THREE.Fog('white', 3.2, 20);
      scene.add(new THREE.DirectionalLight(), new THREE.PointLight().translateY(2));
      scene.children.at(-2).castShadow = true;
      scene.traverse((object) => object.isMesh && Object.assign(object, { castShadow: true }));
      await renderer.compileAsync(scene, camera);
    },
  },
  // Last, since it reverses the camera of the output quad, which three.js shares among renderers.
  'reversed depth': { parameters: { reversedDepthBuffer: true } },
};

let device;

async function photograph(name) {
  const { parameters, arrange, camera: cameraOf = () => new THREE.PerspectiveCamera(26).translateZ(3) } = SET_UPS[name];
  const renderer = new THREE.WebGPURenderer({ ...parameters, device });
  renderer.setSize(SIZE, SIZE);
  const fluid = await createFluid(renderer, POOL);
  // The rest share the first one's device, and with it the solver's compiled kernels.
  device ??= renderer.backend.device;
  fluid.position.set(-0.5, -0.5, -0.6);
  const tiles = new THREE.Group().add(
    tile('barInFront', 0.62, { color: 'red' }),
    tile('barJustInside', 0.55, { color: 'white' }),
    tile('glassInFront', 0.62, { color: 'lime', transparent: true }),
    tile('glassInside', 0.55, { color: 'red', transparent: true }),
  );
  tiles.position.copy(fluid.position);
  const stand = new THREE.Group().add(fluid, tiles);
  const scene = Object.assign(new THREE.Scene().add(stand), { background: new THREE.Color('white') });
  const camera = cameraOf();
  const { draw = () => renderer.render(scene, camera) } = (await arrange?.({ renderer, scene, camera, stand })) ?? {};

  async function spots() {
    await new Promise((resolve) => requestAnimationFrame(resolve));
    draw();
    const { domElement: canvas } = renderer;
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
    copy.drawImage(canvas, 0, 0);
    const area = renderer.getViewport(new THREE.Vector4()).multiplyScalar(renderer.getPixelRatio());
    const colourAt = (spot) => {
      const { x, y } = tiles.localToWorld(new THREE.Vector3(...spot, 0.6)).project(camera);
      return [...copy.getImageData(area.x + ((1 + x) / 2) * area.z, area.y + ((1 - y) / 2) * area.w, 1, 1).data];
    };
    return Object.fromEntries(Object.entries(SPOTS).map(([key, spot]) => [key, colourAt(spot)]));
  }

  const wet = await spots();
  fluid.dispose();
  return { wet, dry: await spots() };
}

async function refusalOfWebGl() {
  return createFluid(new THREE.WebGPURenderer({ forceWebGL: true }), POOL).catch(({ message }) => message);
}

window.setUps = { names: Object.keys(SET_UPS), photograph, refusalOfWebGl, revision: THREE.REVISION };
