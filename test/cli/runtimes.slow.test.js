import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { IN_DENO } from '../../src/cli/deno';
import { binaryStl } from '../io/support';
import { env, NO_DRIVER, useCommand } from '../support/command';
import { SMALL } from '../support/hard-use';

const { folder, start, spillway, filesIn } = useCommand();
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const preloading = (...paths) => ({ NODE_OPTIONS: paths.map((path) => `--require ${JSON.stringify(path)}`).join(' ') });
const BREAK_DAWN = pathOf('../support/break-dawn.cjs');
const messagesIn = (stderr) => stderr.split('\n').filter((line) => line && !line.startsWith('['));

writeFileSync(join(folder, 'scene.json'), JSON.stringify(SMALL));

describe.skipIf(IN_DENO)('where Dawn does not load', () => {
  test('Deno runs the command, and warnings and the exit status come through once', async () => {
    writeFileSync(join(folder, 'box.stl'), binaryStl('', 11));
    const line = 'run box.stl --until 0.02 --out frames --set particles=300 --json';
    const { status, stdout, stderr } = await spillway(line, preloading(BREAK_DAWN));
    expect([status, JSON.parse(stdout).frames, filesIn('frames').length]).toEqual([0, 2, 2]);
    expect(messagesIn(stderr)).toEqual(
      ['so Deno is used', 'box.stl: holds more facets', 'box.stl: fitted'].map((part) => expect.stringContaining(part)),
    );
    expect(await spillway('run gone.json --until 1', preloading(BREAK_DAWN))).toMatchObject({ status: 2 });
  });

  test.skipIf(process.platform === 'win32')('Ctrl-C reaches Deno', async () => {
    const { child, done } = start('run scene.json --until 900 --every 0.01 --out cut', preloading(BREAK_DAWN));
    while (child.exitCode === null && !existsSync(join(folder, 'cut/frame_0002.csv'))) await setTimeout(5);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('interrupted') });
  });

  test('and there is no Deno, one message says how to get it', async () => {
    const hideDeno = join(folder, 'hide-deno.cjs');
    writeFileSync(
      hideDeno,
      `const fs = require('node:fs');
      const { existsSync } = fs;
      fs.existsSync = (path) => !/deno(.exe)?$/.test(path) && existsSync(path);`,
    );
    const { status, stderr } = await spillway('run scene.json --until 0.02', preloading(BREAK_DAWN, hideDeno));
    expect([status, ...messagesIn(stderr)]).toEqual([
      1,
      expect.stringMatching(/GLIBC_2.34.*npm install --save-dev deno/),
    ]);
  });

  test('the tests run under Deno', () => {
    const own = Object.fromEntries(Object.entries(env).filter(([name]) => !name.startsWith('VITEST')));
    const args = ['node_modules/vitest/vitest.mjs', 'run', 'test/gpu/primitives.test.js'];
    const options = { cwd: pathOf('../..'), env: { ...own, ...preloading(BREAK_DAWN) }, encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    expect([status, stderr], stdout).toEqual([0, expect.stringContaining('so Deno is used')]);
  });
});

describe.runIf(process.platform === 'linux' && !IN_DENO)('Dawn', () => {
  test('says nothing of the drivers that it passes over', async () => {
    const { status, stderr } = await spillway('run scene.json --until 0.02', NO_DRIVER);
    expect([status, ...messagesIn(stderr)]).toEqual([0]);
  });

  test.runIf(existsSync('/usr/share/vulkan/icd.d'))('is still heard about a broken driver', async () => {
    const driver = {
      file_format_version: '1.0.0',
      ICD: { library_path: join(folder, 'gone.so'), api_version: '1.3.0' },
    };
    writeFileSync(join(folder, 'driver.json'), JSON.stringify(driver));
    const { status, stderr } = await spillway('run scene.json --until 0.02', {
      VK_ICD_FILENAMES: join(folder, 'driver.json'),
    });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/spillway: looking for a GPU: .*gone\.so/)]);
  });
});
