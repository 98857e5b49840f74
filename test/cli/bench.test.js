import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bench } from '../../src/cli/bench';
import { parseLabFile } from '../../src/io/lab/files';
import { useCommand } from '../support/command';

const { folder, spillway, textOf } = useCommand();
cpSync(fileURLToPath(new URL('../fixtures', import.meta.url)), folder, { recursive: true });

test('bench prints and writes the same JSON, and compares with a version 1 file', async () => {
  const line = `bench dam-break --experiment equal-cost --set particles=300 --set solver.iterations=5,6 --start 0.1
    --frames 2 --warm-up 1 --repeats 2 --against comparison-v1.json --out new/now.json --json`;
  const { status, stdout, stderr } = await spillway(line.split(/\s+/));
  expect(status, stderr).toBe(0);
  expect(textOf('new/now.json')).toBe(stdout);
  const { plan, variants } = parseLabFile(stdout, 'output');
  expect(plan).toEqual({ frames: 2, warmUp: 1, repeats: 2, startAt: 0.1 });
  expect(variants.map(({ label }) => label)).toEqual(['DTVS 5-6', 'Fixed 5', 'Fixed 6']);
  const ratiosOf = (label) =>
    stderr.match(new RegExp(`^\\| ${label} .*`, 'm'))[0].split(/faster|slower|no clear/).length - 1;
  expect(['DTVS 5-6', 'Fixed 5', 'Fixed 6'].map(ratiosOf)).toEqual([0, 1, 2]);
  expect(stderr).toMatch(
    /^## APBF and each fixed count\n\n.*since the earlier run.*\.\n\n\| Variant +\| Mean ms per step/m,
  );
  expect(stderr).toContain('It had another scene.');
});

test.each([
  [['--experiment', 'claw'], 'did you mean "claws"?'],
  [['--frames', '2.5'], '--frames: '],
  [['--repeats', '0'], '--repeats: '],
  [['--variant', 'solver.neighbors=grid'], 'unknown key; did you mean "neighbours"?'],
  [['--variant', 'neighbours=grid'], 'did you mean "solver.neighbours"?'],
  [['--report', '--experiment', 'claws'], '--experiment: cannot go with --report'],
  [['--report', '--json'], '--json: cannot go with --report'],
  [['--charts', join(folder, 'comparison-v1.json')], 'is a file, not a folder'],
  [['--variant', '', '--experiment', 'claws'], 'cannot go with --experiment'],
  [['--against', join(folder, 'recording-v1.json')], 'is a recording, not a comparison'],
  [['--against', join(folder, 'comparison-v1.json'), '--experiment', 'orders'], 'shares no variant'],
  [['--out', folder], 'is a folder, not a file'],
  [['--against', join(folder, 'builders-v1.json')], 'compares builders, not steps'],
  [['--triangles', '500'], '--triangles: needs --experiment builders'],
  [['--experiment', 'builders', '--triangles', '3000000'], '--triangles: '],
  [['--experiment', 'builders', '--frames', '3'], '--frames: cannot go with --experiment builders'],
])('bad input is refused: %#', async (args, message) => {
  await expect(bench.run(args)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});
