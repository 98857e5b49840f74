import * as z from 'zod';
import { unwrap } from '../scene/fields';
import { type Scene, sceneSchema } from '../scene/schema';

type Tree = Record<string, unknown>;

/** The text of a scene file: a line for each key and for each item of a list, and nothing that is the default. */
export function formatScene(scene: Scene): string {
  const entries = Object.entries({ version: scene.version, ...(withoutDefaults(scene, sceneSchema) as Tree) });
  const lines = entries.map(([key, value]) => {
    const isTable = Array.isArray(value) && value.length > 1 && typeof value[0] === 'object';
    const text = isTable ? `[\n${value.map((item) => `    ${inline(item)}`).join(',\n')}\n  ]` : inline(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

function withoutDefaults(value: unknown, wrapped: z.core.$ZodType): unknown {
  const type = unwrap(wrapped);
  if (type instanceof z.ZodArray) return (value as unknown[]).map((item) => withoutDefaults(item, type.element));
  if (type instanceof z.ZodUnion) {
    return withoutDefaults(value, type.options.find((option) => z.safeParse(option, value).success) ?? z.unknown());
  }
  if (!(type instanceof z.ZodObject)) return value;
  const fields = Object.entries(type.shape).flatMap(([key, field]) => {
    const part = (value as Tree)[key];
    const isDefault = JSON.stringify(part) === JSON.stringify(z.safeParse(field, undefined).data);
    return part === undefined || isDefault ? [] : [[key, withoutDefaults(part, field)]];
  });
  return Object.fromEntries(fields);
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  const fields = Object.entries(value as Tree).map(([key, part]) => `${JSON.stringify(key)}: ${inline(part)}`);
  return `{ ${fields.join(', ')} }`;
}
