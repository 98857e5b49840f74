import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseAddress } from '../../src/app/shell/address';
import { parseSets } from '../../src/cli/scene-argument';
import { formatCsv, parseCsv } from '../../src/io/csv';
import { formatLabFile, parseLabFile } from '../../src/io/lab/files';
import { formatLink } from '../../src/io/link';
import { readMesh } from '../../src/io/mesh-files';
import { openScene } from '../../src/io/open-scene';
import { formatScene } from '../../src/io/scene-file';
import { decodeText } from '../../src/io/text';
import { cellsAsCsv, markdownText } from '../../src/io/text-table';
import { InputError } from '../../src/scene/errors';
import { parseJson } from '../../src/scene/json';
import { isMesh, meshOf } from '../../src/scene/mesh';
import { parseSceneText } from '../../src/scene/parse';
import { scalesOf } from '../../src/scene/scales';
import { SETTINGS, withSettings } from '../../src/scene/settings';
import { checkCapacity } from '../../src/simulation/capacity';
import { builtIn } from '../support/scenes';
import { altered, changes, damaged, oddValue, recording, text } from './arbitraries';
import {
  asciiStl,
  bgeo,
  binaryStl,
  CONTAINER,
  CORNERS,
  embedded,
  FOREIGN,
  GLTF_BUFFER,
  glb,
  gltf,
  MODELS,
  obj,
  ply,
  readerOf,
} from './support';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
const origin = await builtIn('dam-break');
const STEERS = /[\p{Cc}\u202a-\u202e]/u;

const linkTo = (scene) => formatLink({ name: 'dam-break', origin, scene, page: {} });
const opened = (link) => withSettings(origin, parseAddress(link).changes, 'URL');

/** A scene that is accepted must also give numbers that a run can start from, or be refused as too large. */
function checkUsable(scene) {
  const scales = scalesOf(scene);
  checkCapacity(scene, scales);
  expect([scales.spacing, scales.speed, scales.timeStep].every((value) => value > 0 && value < 1e300)).toBe(true);
}

async function openFile(bytes, more) {
  const files = {
    'in/a.json': bytes,
    'in/wedge.obj': fixture('wedge.obj'),
    'in/a.bgeo': bgeo(CORNERS),
    ...MODELS,
    ...more,
  };
  const { scene, warnings } = await openScene('in/a.json', readerOf(files));
  expect(warnings.join()).not.toMatch(STEERS);
  checkUsable(scene);
}

const meshParser = (name) => async (bytes) => {
  const { triangles } = await readMesh(name, readerOf({ [name]: bytes }));
  expect(triangles.length > 0 && triangles.length % 9 === 0 && triangles.every(Number.isFinite)).toBe(true);
};

const turned = { rotationAxis: [1, 1, 0], rotationAngle: 1, translation: [0, 1, 0] };
const foreign = {
  Configuration: {
    particleRadius: 0.1,
    gravitation: [0, -9, 0],
    sim2D: false,
    boundaryHandlingMethod: 2,
    cameraPosition: [0, 1, 2],
  },
  Materials: [{ id: 'Fluid', viscosityMethod: 1, 'Standard viscosity': { viscosity: 1 } }],
  RigidBodies: [CONTAINER, { geometryFile: 'wedge.obj', scale: [0.001, 0.001, 0.001], isDynamic: 1, ...turned }],
  FluidBlocks: FOREIGN.FluidBlocks,
  FluidModels: ['a.bgeo', CONTAINER.geometryFile].map((particleFile) => ({
    particleFile,
    scale: [1, 1, 1],
    ...turned,
  })),
  Emitters: [0, 1].map((type) => ({
    type,
    width: 3,
    height: 2,
    velocity: 1,
    emitStartTime: 0,
    emitEndTime: 1,
    ...turned,
  })),
};

const json = (source) => fc.oneof(damaged(source), altered(JSON.parse(source)));
const KEYS = [
  ...SETTINGS.map(({ key }) => key),
  ...'__proto__ constructor prototype length blocks obstacles emitters gauges 0 1 max'.split(' '),
];
const key = fc.array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...KEYS) }, text), {
  minLength: 1,
  maxLength: 3,
});
const setting = fc
  .tuple(key, oddValue)
  .map(([names, value]) => `${names.join('.')}=${typeof value === 'string' ? value : JSON.stringify(value)}`);
// Random keys and values are so seldom valid that a short run might read none.
const valid = fc.constantFrom('solver.coarse=false', 'gravity=0,-1.6,0', 'solver.iterations=2,5');
const settings = fc.array(fc.oneof({ weight: 3, arbitrary: setting }, valid), { minLength: 1, maxLength: 2 });
const labParser = (bytes) => parseLabFile(decodeText(bytes), 'a.json');
const modelScene = { ...FOREIGN, FluidModels: [{ particleFile: 'a.bgeo' }] };

const PARSERS = [
  ['a scene', json(fixture('scene-v1.json')), openFile],
  [
    'a scene without a spacing',
    altered({ ...JSON.parse(fixture('scene-v1.json')), spacing: undefined, particles: 500 }),
    openFile,
  ],
  ['a SPlisHSPlasH scene', json(JSON.stringify(foreign)), openFile],
  [
    'a BGEO file',
    fc.oneof(damaged(bgeo(CORNERS)), damaged(gzipSync(bgeo(CORNERS)))),
    (bytes) => openFile(modelScene, { 'in/a.bgeo': bytes }),
  ],
  [
    'a link',
    fc.oneof(
      damaged(fixture('link-v1.txt')).map(String),
      settings.map((all) => `?${all.join('&')}`),
    ),
    (link) => checkUsable(opened(link)),
  ],
  ['--set', settings, (sets) => checkUsable(withSettings(origin, parseSets(sets)))],
  [
    'a CSV',
    fc.oneof(damaged('Run 1\nt;"h, m"\ns;m\n0;1,5\n# a\n1;-2e3\n'), damaged('t,h\n0,1.5\n1,2\n')),
    (bytes) => parseCsv(decodeText(bytes), 'a.csv'),
  ],
  ['a recording', json(fixture('recording-v1.json')), labParser],
  ['a comparison', json(fixture('comparison-v1.json')), labParser],
  ['an STL', fc.oneof(damaged(asciiStl()), damaged(binaryStl('solid'))), meshParser('a.stl')],
  ['an OBJ', damaged(obj()), meshParser('a.obj')],
  ['a PLY', fc.oneof(damaged(ply()), damaged(ply('binary_big_endian'))), meshParser('a.ply')],
  [
    'a glTF',
    fc.oneof(
      damaged(glb()),
      damaged(GLTF_BUFFER).map((bytes) => gltf({ buffers: [embedded(bytes)] })),
      altered(gltf({ nodes: [{ children: [1] }, { mesh: 0, scale: [1, 2, 3] }] })),
    ),
    meshParser('a.glb'),
  ],
];

/** Declares the round trips and the fuzzing, with this seed and this many inputs for each. */
export function testProperties(seed, numRuns) {
  const holds = (arbitrary, check) =>
    fc.assert(
      fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
      { seed, numRuns },
    );
  afterEach(() => vi.restoreAllMocks());

  describe(`round trips, seed ${seed}`, () => {
    test('of a scene file', () =>
      holds(changes(true), (given) => {
        const scene = withSettings(origin, given);
        expect(parseSceneText(formatScene(scene), 'a.json')).toEqual(scene);
      }));

    test('of a link', () =>
      holds(changes(false), (given) => {
        const scene = withSettings(origin, given);
        expect(opened(linkTo(scene))).toEqual(scene);
      }));

    test('of a recording', () =>
      holds(recording, (file) => expect(parseLabFile(formatLabFile(file), 'a.json')).toEqual(file)));

    test('of any JSON, as JSON.parse reads it', () =>
      holds(fc.unicodeJson({ maxDepth: 4 }), (source) =>
        expect(parseJson(source, 'a.json')).toEqual(JSON.parse(source)),
      ));
  });

  test('a link neither takes a mesh nor brings one', () => {
    const scene = opened('?obstacles=[{"shape":"mesh","file":"https://example.invalid/a.stl"}]');
    expect(() => meshOf(scene, scene.obstacles.find(isMesh))).toThrow('was not opened with the scene');
    expect(() => linkTo(scene)).toThrow('a link cannot carry a mesh');
  });

  test(`a name stays text in a spreadsheet, in Markdown and in a terminal, seed ${seed}`, () =>
    holds(text, (name) => {
      for (const csv of [cellsAsCsv([['a', name]]), formatCsv({ columns: ['a', name], rows: [] })]) {
        expect(csv.replace(/[\t\r\n]/g, '')).not.toMatch(STEERS);
        for (const delimiter of ',;\t') {
          for (const cell of Papa.parse(csv, { delimiter }).data.flat()) expect(cell).not.toMatch(/^\s*[=+\-@]/);
        }
      }
      expect(markdownText(name).replace(/\\./g, '')).not.toMatch(/[\\|<>[\]#&]|:\/\//);
      expect(markdownText(name) + new InputError(name).message).not.toMatch(STEERS);
    }));

  test.each(PARSERS)(`%s gives a result or an InputError, in silence, seed ${seed}`, async (_, arbitrary, parse) => {
    const spies = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name));
    const outcomes = new Set();
    await holds(arbitrary, async (input) => {
      try {
        await parse(input);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.add('refused');
      }
      expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
    });
    expect([...outcomes].sort()).toEqual(['read', 'refused']);
    expect([Object.keys(Object.prototype), Object.keys(Array.prototype)]).toEqual([[], []]);
  });
}
