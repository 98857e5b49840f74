import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { sceneJsonSchema } from './json-schema';

const schema = sceneJsonSchema();
const code = (value) => `\`${value}\``;
const plain = (number) => (Math.abs(number) >= 1e8 ? number.toExponential().replace('+', '') : number);

function valuesOf(type) {
  if (type.anyOf) return `${valuesOf(type.anyOf[0])}, or ${type.anyOf[1].minItems} of them`;
  if (type.enum || type.const) return (type.enum ?? [type.const]).map(code).join(', ');
  if (type.minItems < type.maxItems) return `${type.minItems} to ${type.maxItems} numbers`;
  if (type.minItems) return `${type.minItems} numbers, ${valuesOf(type.items)}`;
  if (type.maximum) return `${plain(type.minimum ?? `above ${type.exclusiveMinimum}`)} to ${plain(type.maximum)}`;
  return { boolean: '`true`, `false`', string: 'text', object: '' }[type.type];
}

const isList = ({ items }) => Boolean(items?.properties ?? items?.oneOf);

function rowsOf({ properties, required = [] }, prefix = '') {
  return Object.entries(properties).flatMap(([name, type]) => {
    if (isList(type)) return [];
    const [, meaning, unit = ''] = type.description.match(/^(.*?)(?: Unit: (.*)\.)?$/);
    const fallback = 'default' in type && !type.properties ? code(JSON.stringify(type.default)) : '';
    const cells = [code(prefix + name), unit, valuesOf(type), required.includes(name) ? 'required' : fallback, meaning];
    return [`| ${cells.join(' | ')} |`, ...(type.properties ? rowsOf(type, `${prefix}${name}.`) : [])];
  });
}

const tableOf = (type) => ['| Key | Unit | Values | Default | Meaning |', '|---|---|---|---|---|', ...rowsOf(type), ''];

test('public/scene.schema.json is what the schema says', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../public/scene.schema.json');
});

test('docs/settings.md is what the schema says', async () => {
  const lists = Object.entries(schema.properties).filter(([, type]) => isList(type));
  const page = [
    '# Keys of a scene',
    '',
    'Each key works in a [scene file](scenes.md), in the URL, and after `--set`, where an item of a list goes by its number:',
    '`blocks.0.max=1,2,1`. This page and `public/scene.schema.json` are written from `src/scene/` by',
    '`npx vitest run test/scene/reference --update`.',
    '',
    '## Settings',
    '',
    ...tableOf(schema),
    ...lists.flatMap(([name, { description, maxItems, items }]) => [
      `## ${code(name)}`,
      '',
      `${description} At most ${maxItems}.`,
      '',
      ...(items.properties ? [items] : items.oneOf).flatMap(tableOf),
    ]),
  ];
  await expect(page.join('\n')).toMatchFileSnapshot('../../docs/settings.md');
});

describe('the JSON Schema', () => {
  const validate = new Ajv().compile(JSON.parse(JSON.stringify(schema)));
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const builtIn = readdirSync(new URL('../../public/scenes', import.meta.url)).map((name) => `public/scenes/${name}`);

  test.each([...builtIn, 'test/fixtures/scene-v1.json'])('accepts %s', (path) => {
    validate(JSON.parse(read(path)));
    expect(validate.errors).toBeNull();
  });

  test('accepts the example in docs/scenes.md, as Spillway does', () => {
    const example = JSON.parse(read('docs/scenes.md').match(/```json\r?\n(.*?)```/s)[1]);
    expect(validate(example)).toBe(true);
    expect(parseScene(example, 'docs').obstacles).not.toEqual([]);
  });

  const least = { tank: { size: [1, 1, 1] }, blocks: [{ min: [0, 0, 0], max: [1, 1, 1] }] };
  const tap = { position: [0, 0, 0], velocity: [1, 0, 0] };
  test.each([
    { tank: undefined },
    { blocks: [] },
    { version: 2 },
    { spaceing: 0.1 },
    { spacing: 0 },
    { particles: 1.5 },
    { tank: { size: [1, -1, 1] } },
    { gravity: [0, -9.81] },
    { gravity: [0, -9.81, 0, 0] },
    { fluid: { preset: 'lava' } },
    { solver: { iterations: [1, 99] } },
    { obstacles: [{ shape: 'cone' }] },
    { obstacles: [{ shape: 'mesh' }] },
    { obstacles: [{ shape: 'sphere', center: [0, 0, 0], radius: 1, hollow: true }] },
    { emitters: [tap] },
    { emitters: [{ ...tap, radius: 0.1, size: [0.1, 0.1] }] },
  ])('refuses %o, as Spillway does', (changes) => {
    expect(validate(least)).toBe(true);
    expect(validate({ ...least, ...changes })).toBe(false);
    expect(() => parseScene({ ...least, ...changes }, 'a.json')).toThrow('a.json: ');
  });
});
