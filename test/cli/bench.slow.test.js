import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXPERIMENT_LIST } from '../../src/measure/experiments';
import { STANDARD_SET } from '../../src/measure/standard-set';
import { useCommand } from '../support/command';

const { folder, spillway, filesIn, textOf } = useCommand();

test('--report runs the standard set into one document, and --charts draws each part', async () => {
  const sizes = '--set particles=200 --triangles 100 --start 0 --frames 1 --warm-up 0 --repeats 1';
  const { status, stdout, stderr } = await spillway(`bench --report ${sizes} --out report.md --charts charts`);
  expect(status, stderr).toBe(0);
  expect(textOf('report.md')).toBe(stdout);
  const titles = ['This machine', ...STANDARD_SET.map((name) => EXPERIMENT_LIST[name].title), 'Terms'];
  expect(stdout.match(/(?<=^## ).*/gm)).toEqual(titles);
  expect(stdout).toMatch(/^- Run in: Node /m);

  const endings = ['error.png', 'error.svg', 'time.png', 'time.svg'];
  expect(filesIn('charts')).toEqual(STANDARD_SET.flatMap((name) => endings.map((end) => `${name}-${end}`)).sort());
  const png = readFileSync(join(folder, 'charts/methods-time.png'));
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 1920]);
}, 300_000);
