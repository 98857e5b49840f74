import { mkdirSync, mkdtempSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Box3, Ray, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { readFile } from '../../src/cli/files';
import { isMeshFile, readMesh } from '../../src/io/mesh-files';
import { fitMesh } from '../../src/scene/fit';
import { meshOf, placedTriangles } from '../../src/scene/mesh';
import { seed } from '../../src/scene/seed';
import { binaryStl } from '../io/support';
import { useCommand } from '../support/command';
import { builtIn } from '../support/scenes';

const command = useCommand();
const { folder } = command;
const spillway = (...args) => command.spillway(args);

function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content.tank ? JSON.stringify(content) : content);
  return path;
}

/** Runs a scene, and gives its standard error and the rows of its first and last frames. */
async function run(scene, until, ...sets) {
  const out = mkdtempSync(join(folder, 'out-'));
  const { status, stderr } = await spillway(
    'run',
    scene,
    '--until',
    `${until}`,
    '--out',
    out,
    ...sets.flatMap((set) => ['--set', set]),
  );
  expect(status, stderr).toBe(0);
  const frames = readdirSync(out)
    .sort()
    .map((name) => readFileSync(join(out, name), 'utf8').trim().split('\n').slice(1));
  const [first, last] = [frames[0], frames.at(-1)].map((lines) => lines.map((line) => line.split(',').map(Number)));
  expect(last.flat().every(Number.isFinite)).toBe(true);
  return { stderr, first, last };
}

const pool = { tank: { size: [1, 1, 1] }, spacing: 0.1, blocks: [{ min: [0, 0, 0], max: [1, 0.5, 1] }] };

test('a scene from Windows finds its mesh, and --set can name another', async () => {
  write('My models/Pile\u0301.STL', binaryStl());
  const obstacles = [{ shape: 'mesh', file: '..\\my MODELS\\pilé.stl', scale: 0.2, position: [0.4, -0.1, 0.2] }];
  const text = `\uFEFF// Saved on Windows\r\n${JSON.stringify({ ...pool, obstacles })}`;
  const scene = write('scènes/a b.JSON', Buffer.from(text, 'utf16le'));
  expect((await run(scene, 0)).first).toHaveLength(500 - 2 * 3 * 6);
  write('scènes/b.stl', binaryStl());
  expect((await run(scene, 0, 'obstacles.0.file=b.stl', 'obstacles.0.scale=0.2,0.1,0.2')).first).toHaveLength(
    500 - 2 * 1 * 6,
  );
});

test('a scene with no particles runs', async () => {
  expect((await run(write('thin.json', pool), 0.05, 'blocks.0.max=1,0.04,1')).last).toEqual([]);
});

function hugeFile() {
  truncateSync(join(folder, write('huge.stl', 'solid')), 501e6);
  return 'huge.stl';
}

test.each([
  ['missing.stl: no such file or folder', () => ['missing.stl']],
  ['huge.stl: is 501 MB; the limit is 500 MB', () => [hugeFile()]],
  [
    'liar.stl: is cut off, or is not an STL file: its header promises 4,000,000,000',
    () => [write('liar.stl', binaryStl('', 4e9))],
  ],
  ['deep.json: line 1: is nested more than 64 deep', () => [write('deep.json', '{"a":'.repeat(1e5))]],
  [
    'fine.json: spacing: a spacing of 1e-9 m gives 5.0e+26 particles',
    () => [write('fine.json', { ...pool, spacing: 1e-9 })],
  ],
  [
    'foreign.json: Configuration.particleRadius: a spacing of 0.002 m gives',
    () => [
      write(
        'foreign.json',
        JSON.stringify({
          Configuration: { particleRadius: 0.001 },
          FluidBlocks: [{ start: [0, 0, 0], end: [1, 1, 1] }],
        }),
      ),
    ],
  ],
  ['dam-break, after --set: __proto__.x: unknown key', () => ['dam-break', '--set', '__proto__.x=1']],
  ['\ufffd[2J.json: no such file or folder', () => ['\x1b[2J.json']],
])('exit 2, and one line: %s', async (message, args) => {
  const { status, stdout, stderr } = await spillway('run', ...args(), '--until', '1');
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(`spillway: ${message}`), '']]);
});

/** Negative inside, by the parity of the crossings along a ray. */
function distanceTo(triangles, point) {
  const ray = new Ray(point, new Vector3(0.3, 0.9, 0.2).normalize());
  let [sign, distance] = [1, Number.POSITIVE_INFINITY];
  for (let at = 0; at < triangles.length; at += 9) {
    const corners = [0, 3, 6].map((corner) => new Vector3().fromArray(triangles, at + corner));
    if (ray.intersectTriangle(...corners, false, new Vector3())) sign = -sign;
    distance = Math.min(distance, new Triangle(...corners).closestPointToPoint(point, new Vector3()).distanceTo(point));
  }
  return sign * distance;
}

describe.runIf(process.env.SHARED)('the samples', () => {
  const samples = join(process.env.SHARED ?? '', 'samples');
  const files = process.env.SHARED ? readdirSync(samples, { recursive: true }).map((path) => join(samples, path)) : [];
  const sceneNamed = (name) => files.find((path) => basename(path) === `${name}.json`);
  const least = (rows) => [1, 2, 3].map((column) => rows.reduce((low, row) => Math.min(low, row[column]), 1e9));
  const near = (...values) => values.map((value) => expect.closeTo(value, 5));

  test.each(files.filter(isMeshFile).map((path) => [basename(path), path]))(
    '%s is fitted, and no particle starts inside it',
    async (_, path) => {
      const changes = { spacing: 0.15, 'tank.size': [3, 3, 3], 'blocks.0.max': [3, 1.5, 3] };
      const { scene, note } = fitMesh(await builtIn('dam-break', changes), path, await readMesh(path, readFile));
      const { stderr, first, last } = await run(path, 0.01, ...Object.entries(changes).map((pair) => pair.join('=')));
      expect(stderr).toContain(note);

      const triangles = placedTriangles(meshOf(scene, scene.obstacles[0]), scene.obstacles[0]);
      const { count, position } = seed({ ...scene, obstacles: [] }, 0.15).particles;
      const bounds = new Box3().setFromArray(triangles);
      const spacingsFrom = (values, at) => {
        const point = new Vector3().fromArray(values, at);
        return bounds.distanceToPoint(point) > 0.15 ? 1 : distanceTo(triangles, point) / 0.15;
      };
      const seeds = Array.from({ length: count }, (_, k) => spacingsFrom(position, 3 * k));
      expect(Math.min(...seeds)).toBeLessThan(0);
      expect(Math.min(...first.map((row) => spacingsFrom(row, 1)))).toBeGreaterThan(0);
      expect(first.length).toBeGreaterThanOrEqual(seeds.filter((distance) => distance > 0.1).length);
      expect(first.length).toBeLessThanOrEqual(seeds.filter((distance) => distance > -0.5).length);
      expect(last).toHaveLength(first.length);
    },
  );

  test('DamBreakModel.json', async () => {
    const { first } = await run(sceneNamed('DamBreakModel'), 0.005);
    expect([first.length, least(first)]).toEqual([19 ** 3, near(0.1, 0.1, 0.3)]);
  });

  test('DamBreakWithObjects.json', async () => {
    const { stderr, first } = await run(sceneNamed('DamBreakWithObjects'), 0.005);
    expect(stderr).not.toContain('held still');
    expect([first.length, least(first)]).toEqual([29 ** 3, near(0.1, 0.05, 0.1)]);
  });

  test('Emitter.json', async () => {
    const { first, last } = await run(sceneNamed('Emitter'), 0.1);
    expect([first.length, last.length - first.length]).toEqual([34 * 3 * 19, 8 * 3 * 4]);
  });
});
