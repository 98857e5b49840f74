import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { printable } from '../scene/errors';

/** Dawn cannot use lavapipe, and says so with a line of its source code, as if it had crashed. */
const PASSED_OVER_LAVAPIPE = /shaderUniform\*ArrayDynamicIndexing/;

/** The ways in which Dawn and Vulkan's loader say that there is no GPU. */
const FOUND_NOTHING =
  /Found no drivers|INCOMPATIBLE_DRIVER|Failed to detect any valid GPUs|: vkEnumeratePhysicalDevices$|Couldn't load Vulkan/;

const PROBE = `const { create } = await import(process.argv[1]);
const gpu = create([]);
console.log(Boolean(await gpu.requestAdapter()));
process.exit();`;

/** Dawn shuts down when these are collected. */
const instances: GPU[] = [];

/** Dawn is installed, but its binary does not run here. */
export class DawnUnusable extends Error {
  constructor(cause: string) {
    super(
      `WebGPU for Node needs macOS 15, glibc 2.34 or Windows, and could not be loaded: ${cause}. ` +
        'Deno can stand in for it: run "npm install --save-dev deno", and then this command again.',
    );
  }
}

export async function loadDawn(): Promise<typeof import('webgpu')> {
  return import('webgpu').catch((error: NodeJS.ErrnoException) => {
    // The package is optional, since the library does without it.
    if (error.code === 'ERR_MODULE_NOT_FOUND')
      throw new Error('Node has no WebGPU of its own. To add it, run: npm install webgpu');
    throw new DawnUnusable(error.message.split(/\r?\n/)[0]);
  });
}

export async function dawnAdapter(options: GPURequestAdapterOptions): Promise<GPUAdapter | null> {
  const { create, globals } = await loadDawn();
  Object.assign(globalThis, globals);
  const gpu = create([]);
  instances.push(gpu);
  return gpu.requestAdapter(options);
}

/**
 * An adapter from the system's own drivers, without Dawn's harmless warnings. On Linux it writes them straight to
 * standard error, where only another process can hold them back, so one is asked first.
 */
export async function quietDawnAdapter(options: GPURequestAdapterOptions): Promise<GPUAdapter | null> {
  await loadDawn();
  if (process.platform !== 'linux') return dawnAdapter(options);
  const dawn = pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', PROBE, dawn], {
    encoding: 'utf8',
  });
  if (stdout?.trim() === 'false') {
    for (const line of complaintsIn(stderr)) console.error(`spillway: looking for a GPU: ${printable(line)}`);
    return null;
  }
  if (!PASSED_OVER_LAVAPIPE.test(stderr)) return dawnAdapter(options);

  const { VK_LOADER_DRIVERS_DISABLE: disabled } = process.env;
  process.env.VK_LOADER_DRIVERS_DISABLE = [disabled, '*lvp*'].filter(Boolean).join(',');
  return dawnAdapter(options).finally(() => {
    if (disabled === undefined) delete process.env.VK_LOADER_DRIVERS_DISABLE;
    else process.env.VK_LOADER_DRIVERS_DISABLE = disabled;
  });
}

/** The first line of each message that may explain why a GPU was not found. */
function complaintsIn(output: string): string[] {
  return output
    .split('\n')
    .filter((line) => /^\S/.test(line) && !PASSED_OVER_LAVAPIPE.test(line) && !FOUND_NOTHING.test(line));
}
