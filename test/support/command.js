import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { DRIVER_MANIFEST } from '../../src/cli/swiftshader';

export const script = fileURLToPath(new URL('../../scripts/cli.js', import.meta.url));
/** With this the command must find an adapter by itself. */
export const NO_DRIVER = { VK_ICD_FILENAMES: undefined };
// It inherits a driver that was named for the whole run, but not the SwiftShader that the tests found.
export const env = { ...process.env, ...(process.env.VK_ICD_FILENAMES?.endsWith(DRIVER_MANIFEST) && NO_DRIVER) };

/** Dawn writes this past Node for a driver whose limits exceed its own, as a recent lavapipe's do. */
const LIMIT_LOWERED = /^Warning: maxDynamic\w+ artificially reduced .*\n/gm;

/** Runs the command in a folder that lasts as long as the calling file's tests. */
export function useCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** `line` is a list of arguments, or them with spaces between. `more` adds to the environment. */
  function start(line, more) {
    const args = Array.isArray(line) ? line : line.split(' ');
    const child = spawn(process.execPath, [script, ...args], { cwd: folder, env: { ...env, ...more } });
    const output = { stdout: '', stderr: '' };
    for (const stream of Object.keys(output)) {
      child[stream].on('data', (data) => {
        output[stream] += data;
      });
    }
    const resultOf = ([status]) => ({ status, ...output, stderr: output.stderr.replace(LIMIT_LOWERED, '') });
    return { child, done: once(child, 'close').then(resultOf) };
  }

  const textOf = (name) => readFileSync(join(folder, name), 'utf8');
  return {
    folder,
    start,
    spillway: (line, more) => start(line, more).done,
    filesIn: (name) => readdirSync(join(folder, name)).sort(),
    textOf,
    rowsOf: (name) =>
      textOf(name)
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number)),
  };
}
