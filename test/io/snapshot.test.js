import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyParticles } from '../../src/gpu/particles';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { InputError } from '../../src/scene/errors';
import { meshesOf } from '../../src/scene/mesh';
import { spacingOf } from '../../src/scene/spacing';
import { SMALL } from '../support/hard-use';
import { sceneWithMesh } from '../support/meshes';

const SEED = 7;
const fixture = readFileSync(new URL('../fixtures/snapshot-v1.spillway', import.meta.url));
const open = (bytes) => parseSnapshot(bytes, 'run.spillway');

const floats = (length) =>
  fc.float32Array({ minLength: length, maxLength: length, noNaN: true, noDefaultInfinity: true });
const words = (length) => fc.uint32Array({ minLength: length, maxLength: length });
const amount = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
const status = fc.record({ topSpeed: amount, particles: fc.nat(1000), turnedAway: fc.nat() });

const particles = fc.uniqueArray(fc.nat(999), { maxLength: 20 }).chain(({ length }) =>
  fc.record({
    count: fc.constant(length),
    id: fc.uniqueArray(fc.nat(999), { minLength: length, maxLength: length }).map((ids) => Uint32Array.from(ids)),
    position: floats(3 * length),
    velocity: floats(3 * length),
    density: floats(length),
    swirl: floats(length),
    normal: words(length),
    pressure: floats(length),
    iterations: floats(length),
    marks: words(length),
  }),
);

const required = {
  particles,
  time: amount,
  steps: fc.nat(),
  timeStep: amount,
  crowded: fc.boolean(),
  nextId: fc.integer({ min: 1000 }),
  drags: fc.array(fc.tuple(amount, amount, amount), { maxLength: 1 }),
};
const state = fc.record(
  {
    ...required,
    statuses: fc.record({ inUse: status, next: status }, { requiredKeys: ['inUse'] }),
    sight: fc.record({ nextDraw: amount, width: fc.constant(3), height: fc.constant(2), depth: floats(6) }),
  },
  { requiredKeys: Object.keys(required) },
);

const scene = fc
  .tuple(fc.fullUnicodeString({ maxLength: 30 }), floats(18))
  .map(([name, triangles]) => sceneWithMesh({ ...SMALL, name }, triangles));

test(`a snapshot opens as what was saved (seed ${SEED})`, () => {
  const roundTrip = fc.property(fc.record({ scene, state }), (snapshot) => {
    expect(open(Buffer.concat(formatSnapshot(snapshot)))).toEqual(snapshot);
  });
  fc.assert(roundTrip, { seed: SEED });
});

test('a version 1 snapshot opens whole', () => {
  const { scene, state } = open(fixture);
  expect(scene).toMatchObject({ name: 'Version 1', particles: 8, obstacles: [{ file: 'part.stl' }] });
  expect(spacingOf(scene)).toBeCloseTo(0.1, 3);
  expect([...meshesOf(scene).get('part.stl').triangles]).toEqual([0.5, 0, 0, 0.5, 1, 0, 0.5, 0, 1]);
  expect(state).toMatchObject({ time: 0.25, steps: 20, timeStep: 0.0125, nextId: 9, drags: [[0.125, 0, 0]] });
  expect(state.statuses).toEqual({
    inUse: { topSpeed: 1.5, particles: 2, turnedAway: 0 },
    next: { topSpeed: 2, particles: 2, turnedAway: 1 },
  });
  expect(state.sight).toEqual({ nextDraw: 0.3, width: 2, height: 1, depth: Float32Array.of(0.5, 1) });
  expect(Object.entries(state.particles).map(([name, field]) => [name, field.length ? [...field] : field])).toEqual([
    ['count', 2],
    ['id', [8, 3]],
    ['position', [0.125, 0.25, 0.375, 0.25, 0.125, 0.0625]],
    ['velocity', [1, 2, 3, -1, -2, -3]],
    ['density', [1, 0.75]],
    ['swirl', [4, 5]],
    ['normal', [0, 480]],
    ['pressure', [0, 0]],
    ['iterations', [3, 4]],
    ['marks', [0, 1]],
  ]);
});

const edited = (at, ...bytes) => Buffer.from(fixture).fill(Buffer.from(bytes), at, at + bytes.length);
const arraysAt = 16 + fixture.readUInt32LE(12);

test.each([
  [edited(0, 123), 'run.spillway: not a Spillway snapshot'],
  [edited(8, 3), 'run.spillway: version: 3 needs a newer Spillway; this one reads 2'],
  [edited(8, 0), 'run.spillway: is damaged: its version is 0'],
  [edited(15, 255), 'run.spillway: is damaged: its header is too long'],
  [edited(arraysAt, 3), 'run.spillway: is damaged: its particles have wrong ids'],
  [edited(arraysAt + 10, 0xc0, 0x7f), 'run.spillway: is damaged: it holds a number that is not finite'],
  [edited(arraysAt + 11, 0), 'run.spillway: is damaged: its checksum is wrong'],
  [Buffer.concat([fixture, Buffer.of(0)]), `should have ${fixture.length}`],
])('a damaged snapshot is refused: %#', (bytes, message) => {
  expect(() => open(bytes)).toThrow(message);
});

test('a snapshot that is cut off anywhere says so', () => {
  for (let length = 0; length < fixture.length; length++) {
    expect(() => open(fixture.subarray(0, length))).toThrow(/^run.spillway: is cut off/);
  }
});

test(`any bytes give a snapshot or our own error (seed ${SEED})`, () => {
  const edits = fc.array(fc.tuple(fc.nat(fixture.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const survives = fc.property(edits, (changes) => {
    const bytes = Buffer.from(fixture);
    for (const [at, byte] of changes) bytes[at] = byte;
    try {
      expect(open(bytes).state.particles.count).toBe(2);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(survives, { seed: SEED, numRuns: 1000 });
});

test('a fluid that is not finite is never saved', () => {
  const broken = { ...open(fixture).state, particles: { ...emptyParticles(1), density: Float32Array.of(Number.NaN) } };
  expect(() => formatSnapshot({ scene: open(fixture).scene, state: broken })).toThrow('has blown up');
});

test('a version 2 snapshot opens with its pressures', () => {
  const bytes = readFileSync(new URL('../fixtures/snapshot-v2.spillway', import.meta.url));
  const expected = open(fixture);
  const { pressure } = expected.state.particles;
  pressure.set(pressure.map((_, i) => 100 * (i + 1)));
  expect(bytes.readUInt32LE(8)).toBe(2);
  expect(open(bytes)).toEqual(expected);
});
