import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { useCommand } from '../support/command';

const { folder, start, spillway, textOf, rowsOf } = useCommand();
const write = (name, scene) => writeFileSync(join(folder, name), JSON.stringify(scene));
const columnsOf = (name) => textOf(name).split('\r\n', 1)[0].split(',');
const copy = (from, to) => cpSync(join(folder, from), join(folder, to));

const POOL = { tank: { size: [0.6, 1, 0.4] }, spacing: 0.1, blocks: [{ min: [0, 0, 0], max: [0.6, 0.5, 0.4] }] };
const gauge = { name: 'H', x: 0.1, z: 0.2 };
const motion = { amplitude: [0.05, 0, 0], period: 1 };
write('pool.json', POOL);
write('twice.json', { ...POOL, gauges: [gauge, gauge] });
write('scene.json', {
  ...POOL,
  gauges: [gauge],
  probes: [{ name: 'P', position: [0, 0.1, 0.2] }],
  obstacles: [
    { shape: 'sphere', center: [0.1, 0.9, 0.2], radius: 0.05 },
    { name: 'oar', shape: 'box', min: [0.25, 0.3, 0.1], max: [0.35, 0.7, 0.3], rotation: [0, 0, 30], motion },
  ],
  solver: { timeStep: 0.01 },
});

async function run(line) {
  const { status, stderr } = await spillway(`run ${line}`);
  expect(status, stderr).toBe(0);
}

beforeAll(async () => {
  await run('scene.json --until 0.3 --readings new/whole.csv');
  await run('scene.json --until 0.12 --readings part.csv --snapshot part.spillway');
});

test('a row for each step has the gauges, the probes and the named obstacles', () => {
  const ofOar = 'x y z qx qy qz qw fx fy fz tx ty tz'.split(' ').map((key) => `oar.${key}`);
  expect(columnsOf('new/whole.csv')).toEqual(['time', 'H.height', 'P.pressure', ...ofOar]);
  const rows = rowsOf('new/whole.csv');
  expect(rows).toHaveLength(30);
  const half = Math.PI / 12;
  for (const [k, [time, height, , ...pose]] of rows.entries()) {
    expect([time, height]).toEqual([expect.closeTo(0.01 * (k + 1), 9), expect.closeTo(0.5, 0.7)]);
    const x = 0.3 + 0.05 * (1 - Math.cos(2 * Math.PI * time));
    const expected = [x, 0.5, 0.2, 0, 0, Math.sin(half), Math.cos(half)];
    expect(pose.slice(0, 7)).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  }
  const meanOf = (column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length;
  // The oar adds to the pressure of the depth.
  expect(meanOf(2) / (9810 * 0.4)).toBeCloseTo(1, 0.3);
  expect(meanOf(11)).toBeGreaterThan(10);
});

test('a scene with nothing to read has only the time, and --walls adds loads that carry its weight', async () => {
  await run('pool.json --until 0.05 --readings times.csv');
  expect(textOf('times.csv')).toMatch(/^time\r\n([\d.]+\r\n)+$/);
  await run('pool.json --until 1 --readings walls.csv --walls');
  const columns = columnsOf('walls.csv');
  expect(columns).toHaveLength(37);
  const last = rowsOf('walls.csv').slice(-20);
  const force = last.reduce((sum, row) => sum + row[columns.indexOf('tank.floor.fy')], 0) / last.length;
  expect(-force / (120 * 9.81)).toBeCloseTo(1, 1.5);
});

test('a resumed run keeps the rows before its snapshot, and ends with those of the whole run', async () => {
  const resume = 'part.spillway --until 0.3 --readings';
  // As a run leaves it that was killed some steps after its last snapshot.
  writeFileSync(join(folder, 'cut.csv'), textOf('new/whole.csv').slice(0, textOf('part.csv').length + 500));
  await run(`${resume} cut.csv --force`);
  expect(textOf('cut.csv')).toBe(textOf('new/whole.csv'));
  await run(`${resume} later.csv`);
  expect(rowsOf('later.csv')).toEqual(rowsOf('new/whole.csv').slice(12));
});

test("a resumed run refuses another run's rows, and leaves them", async () => {
  await run('scene.json --until 0.2 --readings moon.csv --set gravity=0,-1.6,0');
  writeFileSync(join(folder, 'short.csv'), textOf('part.csv').replace(/.*\r\n$/, ''));
  copy('pool.json', 'other.csv');
  for (const [name, cause] of [
    ['moon.csv', 'has no row for the state that part.spillway holds'],
    ['short.csv', 'has no row'],
    ['other.csv', 'has other columns'],
  ]) {
    const before = textOf(name);
    const { status, stderr } = await spillway(`run part.spillway --until 0.3 --readings ${name} --force`);
    expect([status, stderr, textOf(name)]).toEqual([2, expect.stringContaining(`${name}: ${cause}`), before]);
  }
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves whole rows', async () => {
  const { child, done } = start('run scene.json --until 900 --readings live.csv');
  const hasRows = () => existsSync(join(folder, 'live.csv')) && rowsOf('live.csv').length > 30;
  while (child.exitCode === null && !hasRows()) await setTimeout(5);
  process.kill(child.pid, 'SIGINT');
  expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('interrupted') });
  expect(textOf('live.csv').startsWith(textOf('new/whole.csv'))).toBe(true);
  expect(textOf('live.csv')).toMatch(/^(([^,]+,){15}[^,]+\r\n)+$/);
});

test('after a blow-up the rows end at the last good state', async () => {
  copy('part.csv', 'blown.csv');
  const line = 'run part.spillway --until 20 --readings blown.csv --out blown --force --set solver.timeStep=0.5';
  expect(await spillway(line)).toMatchObject({ status: 1, stderr: expect.stringContaining('at 0.12 s') });
  expect(textOf('blown.csv')).toBe(textOf('part.csv'));
});

test.each([
  ['scene.json --readings part.csv', 'part.csv: already exists; choose another name, or replace it with --force'],
  ['part.spillway --readings part.csv', 'or go on in it with --force'],
  ['scene.json --readings new', 'new: is a folder, not a file'],
  ['scene.json --readings part.csv/more.csv', 'part.csv: is a file, not a folder'],
  ['scene.json --readings ./scene.json --force', 'is the scene itself'],
  ['scene.json --readings=', '--readings: needs a file name'],
  ['scene.json --readings both --snapshot both', 'both: is also the --snapshot'],
  ['twice.json --readings twice.csv', 'two columns would be named "H.height"'],
  ['scene.json --walls', '--walls: needs --readings'],
  ['scene.json --fields pressure', '--fields: needs --out'],
  ['scene.json --out frames --fields fluid,presure', 'did you mean "pressure"?'],
])('"run %s" exits with 2 and one message', async (line, message) => {
  const { status, stderr } = await spillway(`run ${line} --until 1`);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
});
