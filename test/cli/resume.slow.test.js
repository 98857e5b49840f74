import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { useCommand } from '../support/command';
import { SMALL } from '../support/hard-use';

const { folder, spillway, filesIn, textOf } = useCommand();
const contentsOf = (name) => filesIn(name).map((file) => [file, textOf(`${name}/${file}`)]);

async function run(line) {
  const { status, stderr } = await spillway(`run ${line}`);
  expect(status, stderr).toBe(0);
}

/** Copies a snapshot as the first release and the page write them, with no record of a frame. */
function withoutRecord(name) {
  const { scene, state } = parseSnapshot(readFileSync(join(folder, `${name}.spillway`)), name);
  writeFileSync(join(folder, `${name}-bare.spillway`), Buffer.concat(formatSnapshot({ scene, state })));
}

beforeAll(async () => {
  writeFileSync(join(folder, 'scene.json'), JSON.stringify({ ...SMALL, solver: { timeStep: 0.01 } }));
  const thick = '--set fluid.viscosity=0.05';
  await run('scene.json --until 0.2 --every 0.05 --out whole');
  await run('scene.json --until 0.12 --every 0.05 --out own --snapshot own.spillway');
  await run('scene.json --until 0.12 --snapshot frameless.spillway');
  await run(`scene.json --until 0.12 --every 0.05 --out thick --snapshot thick.spillway ${thick}`);
  await run(`scene.json --until 0.12 --snapshot thick-frameless.spillway ${thick}`);
  await run(`scene.json --until 0.1 --snapshot thick-on-time.spillway ${thick}`);
  await run('scene.json --until 0.12 --snapshot fine.spillway --set spacing=0.04');
  for (const name of ['own', 'thick-on-time', 'fine']) withoutRecord(name);
});

test.each(['own', 'own-bare', 'frameless'])('the snapshot %s goes on among its run’s frames', async (name) => {
  cpSync(join(folder, 'own'), join(folder, `for-${name}`), { recursive: true });
  await run(`${name}.spillway --until 0.2 --every 0.05 --out for-${name} --force`);
  expect(contentsOf(`for-${name}`)).toEqual(contentsOf('whole'));
});

test.each([
  ['thick', 0.05],
  ['thick-frameless', 0.05],
  ['thick-on-time-bare', 0.05],
  ['fine-bare', 0.05],
  ['own', 0.02],
])('the snapshot %s, with --every %d, is refused there and changes nothing', async (name, every) => {
  const before = contentsOf('own');
  const { status, stderr } = await spillway(`run ${name}.spillway --until 0.2 --every ${every} --out own --force`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`is not from the run that saved ${name}.spillway`)]);
  expect(contentsOf('own')).toEqual(before);
});

test('a run may change its settings as it goes on, again and again', async () => {
  cpSync(join(folder, 'own'), join(folder, 'changed'), { recursive: true });
  const frames = '--every 0.05 --out changed --force';
  await run(`own.spillway --until 0.17 ${frames} --set gravity=0,-2,0 --snapshot changed.spillway`);
  await run(`changed.spillway --until 0.25 ${frames}`);
  expect(filesIn('changed')).toHaveLength(6);
});

test('frames closer than a step keep their numbers, and their times in the series rise', async () => {
  const frames = '--every 0.004 --format vtk --out dense --force';
  await run(`scene.json --until 0.02 ${frames} --snapshot dense.spillway`);
  await run(`dense.spillway --until 0.04 ${frames}`);
  const { files } = JSON.parse(textOf('dense/frame.vtk.series'));
  expect(files.map(({ name }) => name)).toEqual(filesIn('dense').slice(1));
  expect(files.map(({ time }) => time)).toEqual(Array.from({ length: 11 }, (_, k) => expect.closeTo(0.004 * k, 9)));
});
