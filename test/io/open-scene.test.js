import { describe, expect, test } from 'vitest';
import { loadMeshes, openScene } from '../../src/io/open-scene';
import { pathBeside } from '../../src/io/paths';
import { formatScene } from '../../src/io/scene-file';
import { InputError } from '../../src/scene/errors';
import { fitMesh } from '../../src/scene/fit';
import { meshesOf, obstacleBounds, withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';
import { binaryStl, obj, readerOf, TRIANGLES } from './support';

const CLEAN = `{
  "version": 1,
  "name": "Genève’s 5 € dam",
  "tank": { "size": [2, 1, 1] },
  "spacing": 0.1,
  "blocks": [{ "min": [0, 0, 0], "max": [1, 0.5, 1] }]
}
`;
const open = async (file) => (await openScene('a.json', readerOf({ 'a.json': file }))).scene;
const withMesh = (...files) => ({ ...JSON.parse(CLEAN), obstacles: files.map((file) => ({ shape: 'mesh', file })) });

test.each([
  ['nothing unusual', CLEAN],
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 and no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92').replace('€', '\x80'), 'latin1')],
  ['a stray byte in a comment', Buffer.concat([Buffer.from(`${CLEAN}//`), Buffer.of(0xe9)])],
  ['comments and trailing commas', `// A title\n${CLEAN.replace('1] }]', '1,], /* full */ },],')}`],
  ['no-break spaces', CLEAN.replaceAll('  ', '\u00a0\u00a0')],
  ['defaults spelt out', CLEAN.replace('"spacing"', '"gravity": [0, -9.81, 0], "solver": {}, "spacing"')],
])('a scene with %s opens, and is saved clean', async (_, file) => {
  expect(formatScene(await open(file))).toBe(CLEAN);
});

test.each(
  [
    ['', 'is empty'],
    [CLEAN.slice(0, -3), 'line 6: not valid JSON: it ends too early'],
    [CLEAN.replace('0.1,', '0.1'), 'line 6: not valid JSON: expected a comma, at "blocks"'],
    [CLEAN.replace('0.1', '0,1'), 'line 5: not valid JSON: write a number with a decimal point'],
    [CLEAN.replace('0.1', '.1'), 'line 5: not valid JSON: write a number as in 0.5'],
    [CLEAN.replace('"tank"', '“tank”'), 'line 4: not valid JSON: use straight double quotes'],
    [CLEAN.replace('dam', 'models\\pier'), 'line 3: not valid JSON: a backslash must be doubled'],
    [CLEAN.replace('"min"', '"max": 1, "min"'), 'line 6: blocks[0].max: is given twice'],
    [CLEAN.replace('0.5', '0,5'), 'blocks[0].max: must be a list of three numbers, not [1,0,5,1]'],
    [CLEAN.replace('0.1', '1e999'), 'spacing: must be a number, not Infinity'],
    [CLEAN.replace('"tank"', '"TANK"'), 'TANK: unknown key; did you mean "tank"?'],
    [CLEAN.replace('"name"', '"__proto__"'), '__proto__: unknown key'],
    [CLEAN.replace('"name"', '"\\u001b[2J\\u202e"'), '["\\u001b[2J\ufffd"]: unknown key'],
    ['['.repeat(1e6), 'line 1: is nested more than 64 deep'],
    [CLEAN.padEnd(5.5e6), 'is 6 MB; the limit is 5 MB'],
    [binaryStl(), 'not valid JSON: it is not a text file'],
    [[], 'must be an object, not []'],
    [{ format: 'spillway-recording', version: 1 }, 'is a spillway-recording file, not a scene'],
    [
      { ...withMesh(), obstacles: [{ shape: 'Mesh' }] },
      'obstacles[0].shape: "Mesh" is not allowed; did you mean "mesh"?',
    ],
    [withMesh(...Array(129).fill('a.stl')), 'obstacles: has 129 items; the limit is 128'],
    [withMesh('gone.stl'), 'obstacles[0].file: gone.stl: no such file'],
    [
      withMesh('models\torus.stl'),
      'obstacles[0].file: "models\\torus.stl" holds a control character; a backslash must be',
    ],
  ].map(([file, message]) => [message, file]),
)('a scene is refused: %s', async (message, file) => {
  const error = await open(file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`a.json: ${message}`);
});

test('a scene without a name takes that of its file', async () => {
  const read = readerOf({ 'in/weir 2.json': { ...JSON.parse(CLEAN), name: undefined } });
  expect((await openScene('in/weir 2.json', read)).scene.name).toBe('weir 2');
});

describe('meshes', () => {
  test('pass on their warnings', async () => {
    const { warnings } = await openScene(
      'a.json',
      readerOf({ 'a.json': withMesh('b.stl'), 'b.stl': binaryStl('', 3) }),
    );
    expect(warnings).toEqual([expect.stringContaining('a.json: b.stl: holds more facets')]);
  });

  test('are read once each, relative to the scene, and later only if they are new', async () => {
    const read = readerOf({
      'work/scenes/a.json': withMesh('..\\my models\\pilé.STL', '..\\my models\\pilé.STL'),
      'work/my models/pilé.STL': binaryStl(),
      'work/scenes/b.obj': obj(),
    });
    const { scene, warnings } = await openScene('work/scenes/a.json', read);
    const more = await loadMeshes(withSettings(scene, { 'obstacles.1.file': './b.obj' }), 'work/scenes/a.json', read);
    expect(warnings).toEqual([]);
    expect([...meshesOf(more).values()].map(({ triangles }) => [...triangles])).toEqual([TRIANGLES, TRIANGLES]);
    expect(read.asked).toHaveLength(3);
  });

  test('count together towards the limit', async () => {
    const scene = withMeshes(parseScene(withMesh(...Array(21).fill('a.stl')), 'a.json'), [
      ['a.stl', { triangles: new Float32Array(9e5) }],
    ]);
    await expect(loadMeshes(scene, 'a.json', readerOf({}))).rejects.toThrow(
      'a.json: obstacles[20].file: brings the scene to 2,100,000 triangles',
    );
  });

  test.each([
    ['a.json', '../../b.stl', '../../b.stl'],
    ['C:\\work\\a.json', '..\\b.stl', 'C:/b.stl'],
    ['work/a.json', 'D:\\b.stl', 'D:/b.stl'],
    ['/scenes/a.json', '/b.stl', '/b.stl'],
    ['a.json', './https:/example.invalid/b.stl', './https:/example.invalid/b.stl'],
    ['https://example.invalid/x/a.json', '../../../other.invalid/b.stl', 'https://example.invalid/other.invalid/b.stl'],
  ])('beside %s, %s is %s', (owner, file, path) => {
    expect(pathBeside(owner, file)).toBe(path);
  });

  test.each(['https://example.invalid/a.stl', ' //example.invalid/a.stl', '\\\\example.invalid\\a.stl', 'file:a.stl'])(
    'are never asked for at %s',
    async (file) => {
      const read = readerOf({ 'a.json': withMesh(file) });
      await expect(openScene('a.json', read)).rejects.toThrow('nothing is fetched');
      expect(read.asked).toEqual(['a.json']);
    },
  );
});

describe('a mesh alone', () => {
  const meshIn = (unit) => ({ triangles: Float32Array.from(TRIANGLES, (value) => unit * (value + 40)) });

  test.each([
    [1000, 0.0008],
    [1, 0.8],
    [0.001, 800],
  ])('in units of 1/%d m stands on the floor before the dam', async (unit, scale) => {
    const { scene, note } = fitMesh(await builtIn('dam-break'), 'a.stl', meshIn(unit));
    expect(note).toBe(`a.stl: fitted to the tank at a scale of ${scale}, which makes it 0.8 × 1.6 × 2.4 m`);
    const { min, max } = obstacleBounds(scene, scene.obstacles[0]);
    expect([...min, ...max]).toEqual([8.1, 0, 1.3, 8.9, 1.6, 3.7].map((value) => expect.closeTo(value, 4)));
  });

  test('does not stand on an emitter', () => {
    const emitters = [{ position: [1.9, 0.1, 1], velocity: [0, 5, 0], radius: 0.2 }];
    const { scene } = fitMesh(parseScene({ tank: { size: [4, 3, 2] }, emitters }, 'test'), 'a.stl', meshIn(1));
    expect(obstacleBounds(scene, scene.obstacles[0]).min[0]).toBeGreaterThan(2.1);
  });

  test('goes between two dams, and a second beside the first', async () => {
    const blocks = [0, 8].map((x) => ({ min: [x, 0, 0], max: [x + 2, 1, 4] }));
    let scene = parseScene({ tank: { size: [10, 4, 4] }, blocks }, 'test');
    for (const file of ['a.stl', 'b.stl']) scene = fitMesh(scene, file, meshIn(1)).scene;
    const [first, second] = scene.obstacles.map((obstacle) => obstacleBounds(scene, obstacle));
    expect(first.min[0] + first.max[0]).toBeCloseTo(10, 4);
    expect(second.min[0] > 2 && second.max[0] < 8).toBe(true);
    expect(second.max[0] < first.min[0] || second.min[0] > first.max[0]).toBe(true);
  });
});
