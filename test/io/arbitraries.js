import fc from 'fast-check';
import { SETTINGS } from '../../src/scene/settings';

const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const vector = (min, max) => fc.tuple(number(min, max), number(min, max), number(min, max));
const some = (required, optional) => fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });

/** Text that means something to JSON, a URL, a spreadsheet, Markdown or a terminal. */
export const text = fc
  .array(
    fc.oneof(
      fc.fullUnicode(),
      fc.constantFrom(...'=+-@;,"\'\\\t\r\n%&#|<>[]() 1\x1b\x9b\u202e\u00a0', 'null', '%2C', '//', '/*', 'http://a'),
    ),
    { maxLength: 8 },
  )
  .map((pieces) => pieces.join(''));

const corners = { min: vector(-1, 0.4), max: vector(0.5, 9) };
const motion = fc.record({ amplitude: vector(-1, 1), period: number(0.1, 9) });
const opening = { position: vector(0, 1), velocity: vector(0.1, 9) };
const times = { start: number(0, 1), stop: number(2, 9) };
const primitives = [
  some({ shape: fc.constant('box'), ...corners }, { motion }),
  some({ shape: fc.constant('sphere'), center: vector(-9, 9), radius: number(1e-3, 9) }, { motion }),
];
const mesh = some(
  { shape: fc.constant('mesh'), file: text.filter(Boolean) },
  {
    scale: fc.oneof(number(1e-9, 9), vector(-9, -1)),
    rotation: vector(-360, 360),
    position: vector(-9, 9),
    hollow: fc.boolean(),
    motion,
  },
);

function valuesOf({ key, kind, min, max, choices }) {
  if (key === 'tank.size') return vector(1, max);
  if (kind === 'choice') return fc.constantFrom(...choices);
  if (kind === 'switch') return fc.boolean();
  if (kind === 'number') return number(Math.max(min, 1e-300), max);
  if (kind === 'vector') return vector(min, max);
  const whole = fc.integer({ min, max });
  return kind === 'integer'
    ? whole
    : fc.oneof(
        whole,
        fc.tuple(whole, whole).map((pair) => pair.sort((a, b) => a - b)),
      );
}

/** Changes, by dotted key, that turn any scene into another that is valid. */
export const changes = (withMeshes) =>
  some(
    {
      blocks: list(some(corners, { velocity: vector(-9, 9) }), 1),
      emitters: list(
        fc.oneof(
          some({ ...opening, radius: number(1e-3, 0.5) }, times),
          some({ ...opening, size: fc.tuple(number(1e-3, 1), number(1e-3, 1)) }, { ...times, roll: number(-90, 90) }),
        ),
      ),
    },
    {
      ...Object.fromEntries(SETTINGS.map((setting) => [setting.key, valuesOf(setting)])),
      $schema: text,
      name: text,
      obstacles: list(fc.oneof(...primitives, ...(withMeshes ? [mesh] : []))),
      drains: list(fc.record(corners)),
      gauges: list(fc.record({ name: text, x: number(0, 9), z: number(0, 9) })),
    },
  );

const amount = number(0, 1e9);
export const recording = fc.record({
  format: fc.constant('spillway-recording'),
  version: fc.constant(1),
  name: text,
  date: fc.integer({ min: 0 }).map((seconds) => new Date(1000 * seconds).toISOString()),
  adapter: fc.record({ description: text, software: fc.boolean() }),
  settings: list(fc.record({ frame: fc.nat(), scene: changes(true), particles: fc.nat(), strategy: text }), 1),
  frames: list(
    some(
      {
        at: amount,
        time: amount,
        steps: fc.nat(),
        wallMs: amount,
        densityError: fc.oneof(amount, fc.constant(Number.NaN)),
      },
      { stages: fc.dictionary(text, amount, { maxKeys: 3 }) },
    ),
    1,
  ),
});

const SCRAPS = [
  '-1',
  '0',
  '1e999',
  '4294967295',
  'nan',
  '\n',
  ' ',
  '"',
  ',',
  ';',
  '[',
  '{',
  '\\',
  '\0',
  '\xff\xff\xff\xff',
  '\xff\xff\x7f\x7f',
];

/** The file with a few runs of bytes replaced, and perhaps cut off. */
export function damaged(file) {
  const bytes = Buffer.from(file);
  const scrap = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...SCRAPS).map((piece) => Buffer.from(piece, 'latin1')),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.option(fc.nat(12), { freq: 2 }), scrap);
  const edited = (before, [at, length, piece]) =>
    Buffer.concat([before.subarray(0, at), piece, before.subarray(at + (length ?? piece.length))]);
  return fc
    .tuple(list(edit, 1), fc.nat(8 * bytes.length))
    .map(([edits, end]) => edits.reduce(edited, bytes).subarray(0, end));
}

const pathsIn = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : [];

export const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, 0, 1, 2, -1, 0.5, 1e-300, 1e-9, 1e9, 1e300, '', true, [], {}, [0, 0, 0], {
    toString: 1,
    valueOf: 1,
  }),
  fc.jsonValue({ maxDepth: 2 }),
  text,
);

/** The data as JSON, with a few of its values replaced. */
export const altered = (data) =>
  list(fc.tuple(fc.noBias(fc.constantFrom(...pathsIn(data))), oddValue), 1).map((edits) => {
    const copy = structuredClone(data);
    for (const [path, value] of edits) {
      const parent = path.slice(0, -1).reduce((branch, key) => branch?.[key], copy);
      if (parent && typeof parent === 'object') parent[path.at(-1)] = structuredClone(value);
    }
    return Buffer.from(JSON.stringify(copy));
  });
