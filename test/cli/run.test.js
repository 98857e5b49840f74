import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { useCommand } from '../support/command';

const { folder, start, spillway, filesIn, textOf, rowsOf } = useCommand();

const falling = { tank: { size: [1, 3, 1] }, spacing: 0.1, blocks: [{ min: [0.3, 2, 0.3], max: [0.7, 2.4, 0.7] }] };
writeFileSync(join(folder, 'falling.json'), JSON.stringify(falling));
writeFileSync(join(folder, 'broken.json'), JSON.stringify({ ...falling, spacing: -1 }));

test('run writes frames on time and a summary, and keeps earlier frames unless forced', async () => {
  const { status, stdout } = await spillway(
    'run falling.json --until 0.3 --every 0.1 --out fall --set solver.timeStep=0.007 --json',
  );
  expect(status).toBe(0);
  const summary = JSON.parse(stdout);
  expect(summary).toMatchObject({
    particles: 64,
    steps: 43,
    time: expect.closeTo(0.301, 6),
    adapter: expect.stringMatching(/\w/),
  });
  expect(summary.stepMs).toBeGreaterThan(0);

  expect(filesIn('fall')).toEqual([0, 1, 2, 3].map((frame) => `frame_000${frame}.csv`));
  expect(textOf('fall/frame_0000.csv')).toMatch(/^id,x,y,z,vx,vy,vz,density\n0,0.35,2.05,0.35,0,0,0,/);
  expect(Math.max(...rowsOf('fall/frame_0000.csv').map((row) => row[7]))).toBeCloseTo(1000, 0);
  for (const [frame, name] of filesIn('fall').entries()) {
    const fallTime = -rowsOf(`fall/${name}`).reduce((sum, row) => sum + row[5], 0) / 64 / 9.81;
    expect(Math.abs(fallTime - 0.1 * frame)).toBeLessThan(0.0035);
  }

  const again = 'run falling.json --until 0.01 --out fall --format ply';
  expect(await spillway(again)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  await spillway(`${again} --force`);
  expect(filesIn('fall')).toEqual(['frame_0000.ply', 'frame_0001.ply']);
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves only whole files', async () => {
  const { child, done } = start('run falling.json --until 900 --every 0.01 --out cut --set spacing=0.04');
  while (child.exitCode === null && !existsSync(join(folder, 'cut/frame_0005.csv'))) await setTimeout(5);
  // After `child.kill`, Deno reports that signal in place of the exit status.
  process.kill(child.pid, 'SIGINT');
  expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('interrupted') });
  for (const name of filesIn('cut')) {
    expect(name).toMatch(/^frame_\d{4}\.csv$/);
    expect(rowsOf(`cut/${name}`).map((row) => row.length)).toEqual(Array(1000).fill(8));
  }
});

test.each([
  ['run broken.json --until 1', 'broken.json: spacing: must be greater than 0'],
  ['run missing.json --until 1', 'missing.json: no such file'],
  ['run dam-brake --until 1', 'did you mean "dam-break"?'],
  ['run dam-break', '--until: is required'],
  ['run dam-break --until soon', '--until: must be a number'],
  ['run dam-break --untill 1', 'did you mean "--until"?'],
  ['run dam-break --until 1 --set solver.neighbors=claws', 'solver.neighbors: unknown key; did you mean "neighbours"?'],
  ['run dam-break --until 1 --set spacing=1e-9', 'dam-break: spacing:'],
  ['validate spheric-2', 'spheric-2: needs --data'],
])('"%s" exits with 2 and one message', async (line, message) => {
  const { status, stdout, stderr } = await spillway(line);
  expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.stringContaining(message)],
  });
});

test('--help names every option of run', async () => {
  const { status, stdout } = await spillway('run --help');
  expect(status).toBe(0);
  for (const option of [
    'until',
    'every',
    'out',
    'format',
    'set',
    'json',
    'force',
    'snapshot',
    'fields',
    'readings',
    'walls',
  ])
    expect(stdout).toContain(`--${option}`);
});
