// Runs in Deno, in a project that has installed the package. It prints the colour of a pool in each look.
import { createFluid } from 'spillway';
import * as THREE from 'three/webgpu';

Object.assign(globalThis, { requestAnimationFrame: () => 0, cancelAnimationFrame() {} });
const device = await (await navigator.gpu.requestAdapter()).requestDevice();
const renderer = new THREE.WebGPURenderer({ device, canvas: { width: 1, height: 1, style: {} } });
const pool = { tank: { size: [1, 1, 0.6] }, blocks: [{ min: [0, 0, 0], max: [1, 0.7, 0.6] }], spacing: 0.1 };
const fluid = await createFluid(renderer, pool);
const scene = new THREE.Scene().add(fluid);
const camera = new THREE.PerspectiveCamera(30);
camera.position.set(0.55, 0.35, 3);
const target = new THREE.RenderTarget(64, 64);
renderer.setRenderTarget(target);
renderer.setClearColor('white');

const colours = [];
for (const look of ['liquid', 'particles']) {
  fluid.look = look;
  device.pushErrorScope('validation');
  renderer.render(scene, camera);
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  colours.push([...(await renderer.readRenderTargetPixelsAsync(target, 32, 32, 1, 1))].slice(0, 3));
}
console.log(JSON.stringify(colours));
device.destroy();
