import { existsSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { dawnAdapter, quietDawnAdapter } from './dawn';
import { handOverToDeno, IN_DENO } from './deno';
import { DRIVER_MANIFEST, swiftShaderFolders } from './swiftshader';

/** glibc's flag to keep a library loaded after it is closed. */
const RTLD_NODELETE = 0x1000;

const OPTIONS: GPURequestAdapterOptions = { powerPreference: 'high-performance' };

function remedy({ platform, arch } = process): string {
  // Windows has a software adapter of its own, so something is wrong with its drivers.
  if (platform === 'win32') return 'Update the graphics driver.';
  const onLinux = arch === 'x64' ? 'npm install --no-save @sparticuz/chromium@143' : 'sudo apt-get install chromium';
  return `To install one, run: ${platform === 'darwin' ? 'brew install --cask google-chrome' : onLinux}`;
}

/** A GPU if there is one, and otherwise a software adapter. It works in Node, through Dawn, and in Deno. */
export async function findAdapter(): Promise<GPUAdapter> {
  // Mesa's drivers complain on standard error without it.
  if (process.platform === 'linux') process.env.XDG_RUNTIME_DIR ??= tmpdir();
  const own = await (IN_DENO ? denoAdapter() : quietDawnAdapter(OPTIONS));
  if (own) return own;

  for (const folder of swiftShaderFolders()) {
    const manifest = join(folder, DRIVER_MANIFEST);
    if (process.env.VK_ICD_FILENAMES === manifest && IN_DENO) break;
    process.env.VK_ICD_FILENAMES = manifest;
    if (IN_DENO) return restartDeno(folder);
    preload(join(folder, 'libvulkan.so.1'));
    const adapter = await dawnAdapter(OPTIONS);
    if (adapter) return adapter;
  }
  throw new Error(`There is no GPU and no software adapter. ${remedy()}`);
}

function denoAdapter(): Promise<GPUAdapter | null> {
  if (!navigator.gpu) throw new Error('Deno has WebGPU turned off: run it with --unstable-webgpu');
  // Not OpenGL, where DTVS cannot read a depth texture.
  process.env.DENO_WEBGPU_BACKEND ??= 'vulkan,metal,dx12';
  return navigator.gpu.requestAdapter(OPTIONS);
}

/**
 * Loads Vulkan's loader, for machines that have none of their own. The search path is fixed when a process starts, but a
 * library that is already loaded is found by name.
 */
function preload(library: string): void {
  if (!existsSync(library)) return;
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch {
    // Node objects that it is no add-on, but it stays loaded.
  }
}

/** Deno looks for drivers only once in a process. */
function restartDeno(libraries: string): Promise<never> {
  const LD_LIBRARY_PATH = [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return handOverToDeno(process.execPath, { ...process.env, LD_LIBRARY_PATH });
}
