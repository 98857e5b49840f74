import { halt, messageOf } from './shell/messages';

const findAdapter = () => navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });

async function start(): Promise<void> {
  if (!navigator.gpu && !isSecureContext) {
    return halt('WebGPU needs a secure address', 'Open this page over https, or at localhost.');
  }
  if (!navigator.gpu) {
    return halt(
      'This browser has no WebGPU',
      'Spillway runs its fluid on your graphics card. Open it in a current Chrome, Edge, Safari or Firefox.',
    );
  }
  // Loaded apart, so that a browser that cannot run it still gets to say why.
  const [adapter, { runPage }] = await Promise.all([findAdapter(), import('./device/restarts')]);
  if (!adapter) {
    return halt(
      'WebGPU found no graphics card',
      'Turn on graphics acceleration in the browser’s settings, or update the graphics driver. In Chrome on Linux, or without a GPU, enable chrome://flags/#enable-unsafe-webgpu and #enable-vulkan.',
    );
  }
  await runPage(adapter, findAdapter);
}

start().catch((error) => halt('Spillway could not start', messageOf(error)));
