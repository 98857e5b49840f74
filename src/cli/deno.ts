import { spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { DawnUnusable, loadDawn } from './dawn';

export const IN_DENO = 'Deno' in globalThis;

const DENO_RUN = ['run', '-A', '--no-lock', '--unstable-webgpu'];

/** Where Dawn's binary does not load and Deno is there, the program starts again in that, and this never returns. */
export async function useDenoIfNeeded(): Promise<void> {
  const deno = !IN_DENO && (await loadDawn().catch((error) => error)) instanceof DawnUnusable && findDeno();
  if (!deno) return;
  console.error('spillway: WebGPU for Node does not load on this system, so Deno is used');
  await handOverToDeno(deno);
}

/** The program of npm's `deno` package, which a checkout has, or else one on the path. */
function findDeno(): string | undefined {
  const name = process.platform === 'win32' ? 'deno.exe' : 'deno';
  const packages = (createRequire(import.meta.url).resolve.paths('deno') ?? []).map((folder) => join(folder, 'deno'));
  const folders = [...packages, ...(process.env.PATH ?? '').split(delimiter).filter(Boolean)];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Runs this program again under Deno, and ends as that does. */
export function handOverToDeno(deno: string, env = process.env): Promise<never> {
  const [script, ...args] = process.argv.slice(1);
  const child = spawn(deno, [...DENO_RUN, realpathSync(script), ...args], { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.removeAllListeners(signal).on(signal, () => child.kill(signal));
  }
  return new Promise((_, reject) => child.on('error', reject).on('exit', (status) => process.exit(status ?? 1)));
}
