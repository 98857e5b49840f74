import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { beforeAll, expect, test } from 'vitest';
import { env, script, useCommand } from '../support/command';
import { SMALL } from '../support/hard-use';

const { folder, spillway, filesIn, textOf, rowsOf } = useCommand();
const bytesOf = (name) => readFileSync(join(folder, name));

// The drain leaves gaps in the ids.
const drains = [{ min: [0, 0, 0], max: [0.1, 0.05, 0.1] }];
writeFileSync(join(folder, 'scene.json'), JSON.stringify({ ...SMALL, drains, solver: { adaptation: 'dtvs' } }));

let expected;
beforeAll(async () => {
  for (const format of ['csv', 'ply', 'vtk']) {
    const { status } = await spillway(`run scene.json --until 0.3 --every 0.1 --out ${format} --format ${format}`);
    expect(status).toBe(0);
    const fuller = `--out full-${format} --format ${format} --fields pressure,fluid`;
    expect(await spillway(`run scene.json --until 0.3 ${fuller}`)).toMatchObject({ status: 0 });
  }
  expected = rowsOf('csv/frame_0003.csv').map((row) => row.map(Math.fround));
  expect(expected.length).toBeLessThan(288);
  expect(expected.at(-1)[0]).toBe(287);
});

/** Debian's python3-meshio is installed for the system's Python, which may not be the first on the path. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const READ_VTK = `
import json, sys, meshio, numpy
mesh = meshio.read(sys.argv[1])
data = mesh.point_data
rows = numpy.column_stack([data['id'], mesh.points, data['velocity'], data['density'], *(data[name] for name in sys.argv[2:])])
print(json.dumps({'rows': rows.tolist(), 'cells': [[cells.type, len(cells.data)] for cells in mesh.cells]}))`;

test('meshio reads a VTK frame as the CSV has it, and the series has the times', () => {
  const read = JSON.parse(execFileSync(PYTHON, ['-c', READ_VTK, join(folder, 'vtk/frame_0003.vtk')]));
  expect(read.cells).toEqual([['vertex', expected.length]]);
  expect(read.rows).toEqual(expected);
  expect(bytesOf('vtk/frame_0000.vtk').toString('latin1', 0, 100)).toMatch(/\nBINARY\nDATASET UNSTRUCTURED_GRID\n/);
  expect(JSON.parse(textOf('vtk/frame.vtk.series'))).toEqual({
    'file-series-version': '1.0',
    files: [0, 1, 2, 3].map((k) => ({ name: `frame_000${k}.vtk`, time: expect.closeTo(0.1 * k, 2) })),
  });
});

function rowsOfPly(file, fields = []) {
  const loader = new PLYLoader();
  const scalars = Object.fromEntries(['id', 'density', ...fields].map((name) => [name, [name]]));
  loader.setCustomPropertyNameMapping({ ...scalars, velocity: ['vx', 'vy', 'vz'] });
  const { attributes } = loader.parse(new Uint8Array(bytesOf(file)).buffer);
  const at = ({ array, itemSize }, i) => [...array.subarray(itemSize * i, itemSize * (i + 1))];
  return Array.from({ length: attributes.position.count }, (_, i) =>
    ['id', 'position', 'velocity', 'density', ...fields].flatMap((name) => at(attributes[name], i)),
  );
}

test('three.js reads a PLY frame as the CSV has it', () => {
  expect(rowsOfPly('ply/frame_0003.ply')).toEqual(expected);
});

test('--fields adds the same columns in every format, and leaves the others as they were', () => {
  const fields = ['pressure', 'fluid'];
  expect(textOf('full-csv/frame_0001.csv')).toMatch(/^id,x,y,z,vx,vy,vz,density,pressure,fluid\n/);
  const rows = rowsOf('full-csv/frame_0001.csv').map((row) => row.map(Math.fround));
  expect(rows.map((row) => row.toSpliced(8, 1))).toEqual(expected.map((row) => [...row, 0]));
  expect(Math.max(...rows.map((row) => row[8]))).toBeGreaterThan(500);
  expect(rowsOfPly('full-ply/frame_0001.ply', fields)).toEqual(rows);
  const read = execFileSync(PYTHON, ['-c', READ_VTK, join(folder, 'full-vtk/frame_0001.vtk'), ...fields]);
  expect(JSON.parse(read).rows).toEqual(rows);
});

test('a run in two parts writes the same files as the whole', async () => {
  const frames = '--every 0.1 --out parts --format vtk --snapshot half.spillway';
  expect(await spillway(`run scene.json --until 0.17 ${frames}`)).toMatchObject({ status: 0 });
  const again = await spillway(`run scene.json --until 0.1 --snapshot half.spillway`);
  expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('half.spillway: already exists') });

  const resume = `run half.spillway --until 0.3 ${frames}`;
  expect(await spillway(resume)).toMatchObject({ status: 2, stderr: expect.stringContaining('from frame 2') });
  expect(await spillway(`${resume} --force`)).toMatchObject({ status: 0 });
  expect(filesIn('parts')).toEqual(filesIn('vtk'));
  for (const name of filesIn('vtk')) expect(bytesOf(`parts/${name}`).equals(bytesOf(`vtk/${name}`)), name).toBe(true);

  writeFileSync(join(folder, 'cut.spillway'), bytesOf('half.spillway').subarray(0, 5000));
  for (const [line, message] of [
    ['run half.spillway --until 0.1', '--until: must not be before'],
    ['run half.spillway --until 1 --set particles=50', 'half.spillway: --set particles: needs new particles'],
    ['run half.spillway --until 1 --every 0.05 --out parts --format vtk --force', 'does not fit --every 0.05'],
    ['run scene.json --until 1 --snapshot scene.json --force', 'scene.json: is the scene itself'],
    ['run scene.json --until 1 --out scene.json/deep/frames', 'is a file, not a folder'],
    ['run scene.json --until -1', '--until: needs a value'],
    ['run cut.spillway --until 1', 'cut.spillway: is cut off'],
  ]) {
    const { status, stderr } = await spillway(line);
    expect([status, ...stderr.trim().split('\n')]).toEqual([2, expect.stringContaining(message)]);
  }
});

test('a blow-up exits with 1, names its cause, writes no frame of it, and leaves a state to go on from', async () => {
  const { status, stdout, stderr } = await spillway(
    'run scene.json --until 9 --every 1 --out wild --set solver.timeStep=0.5 --json',
  );
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/likely cause is solver.timeStep.*last good state, at 0 s, is in wild.last-good.spillway/);
  expect(filesIn('wild')).toEqual(['frame_0000.csv', 'last-good.spillway']);

  const resumed = await spillway(
    'run wild/last-good.spillway --until 0.3 --out calm --set solver.timeStep= --set emitters=[{"position":[0.6,0.5,0.1],"velocity":[0,-1,0],"radius":0.05}]',
  );
  expect(resumed.status).toBe(0);
  expect(rowsOf('calm/frame_0001.csv').at(-1)[0]).toBeGreaterThan(288);
  expect(Math.max(...rowsOf('calm/frame_0001.csv').map((row) => row[7]))).toBeLessThan(1100);
});

test('the manual’s parameter sweep runs as written', () => {
  const manual = readFileSync(new URL('../../docs/command.md', import.meta.url), 'utf8').replaceAll('\r', '');
  const [, recipe] = manual.match(/```sh\n(parallel [^`]*)```/);
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  writeFileSync(join(bin, 'spillway'), `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`, { mode: 0o755 });
  execSync(recipe, { cwd: folder, env: { ...env, PATH: `${bin}:${env.PATH}` }, stdio: 'pipe' });

  expect(filesIn('sweep')).toEqual(['1000-0.001', '1000-0.1', '500-0.001', '500-0.1']);
  expect(textOf('sweep/500-0.1/frame_0001.csv')).not.toBe(textOf('sweep/500-0.001/frame_0001.csv'));
  const lines = textOf('sweep.tsv').trim().split('\n');
  expect(lines).toHaveLength(4);
  for (const line of lines) {
    expect(JSON.parse(line.split('\t')[1]).particles / Number.parseInt(line, 10)).toBeCloseTo(1, 0.5);
  }
});
