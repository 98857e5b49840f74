import * as z from 'zod';
import { keyNotes } from '../../src/scene/fields';
import { emitter } from '../../src/scene/parts';
import { sceneSchema } from '../../src/scene/schema';

/** Draft 7, which is what editors know best. Rules that relate two values, such as min below max, are beyond it. */
export function sceneJsonSchema() {
  const schema = z.toJSONSchema(sceneSchema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const { help, unit, restart } = keyNotes.get(zodSchema) ?? {};
      if (help)
        jsonSchema.description = `${help}${restart ? ' Restarts the scene.' : ''}${unit ? ` Unit: ${unit}.` : ''}`;
      if (Array.isArray(jsonSchema.items)) {
        const { length, 0: items } = jsonSchema.items;
        Object.assign(jsonSchema, { items, minItems: length, maxItems: length, additionalItems: undefined });
      }
      if (zodSchema === emitter) jsonSchema.oneOf = [{ required: ['radius'] }, { required: ['size'] }];
    },
  });
  const source = (key) => ({ required: [key], properties: { [key]: { type: 'array', minItems: 1 } } });
  return {
    $schema: schema.$schema,
    title: 'Spillway scene',
    description: 'SI units, with y up. It needs a tank, and a block or an emitter.',
    ...schema,
    anyOf: [source('blocks'), source('emitters')],
  };
}
