import type * as z from 'zod';
import { extentOf } from './emitters';
import { InputError } from './errors';
import { faultOf } from './faults';
import { parseJson } from './json';
import { SCENE_VERSION, type Scene, sceneSchema } from './schema';

/** Checks a scene and fills in its defaults. `source` names it in messages: a file, say. */
export function parseScene(data: unknown, source: string): Scene {
  // These have keys that a scene does not, so they are told apart first.
  const { version, format } = Object(data);
  if (typeof format === 'string' && format.startsWith('spillway-'))
    throw new InputError(`${source}: is a ${format} file, not a scene`);
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new InputError(`${source}: version: ${version} needs a newer Spillway; this one reads ${SCENE_VERSION}`);
  }
  const scene = checkPlaces(checked(sceneSchema, data, source), source);
  if (scene.spacing !== undefined) delete scene.particles;
  return scene;
}

export function parseSceneText(text: string, source: string): Scene {
  return parseScene(parseJson(text, source), source);
}

/** Gives the data as the schema reads it, or else its first fault as an `InputError`. */
export function checked<Schema extends z.ZodType>(schema: Schema, data: unknown, source: string): z.output<Schema> {
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(`${source}: ${faultOf(result.error.issues, schema)}`);
}

/** A block may stick out of the tank, and is cut. A source wholly outside would vanish without a word. */
function checkPlaces(scene: Scene, source: string): Scene {
  const { blocks, emitters, tank } = scene;
  const refuse = (key: string, cause: string): never => {
    throw new InputError(`${source}: ${key}: ${cause}`);
  };
  if (blocks.length + emitters.length === 0) refuse('blocks', 'needs at least one block or emitter');
  for (const [k, { min, max }] of blocks.entries()) {
    if (tank.size.some((size, axis) => min[axis] >= size || max[axis] <= 0))
      refuse(`blocks[${k}]`, 'lies outside the tank');
  }
  for (const [k, emitter] of emitters.entries()) {
    if (tank.size.some((size, axis) => emitter.position[axis] > size || emitter.position[axis] < 0))
      refuse(`emitters[${k}].position`, 'lies outside the tank');
    if (Math.max(...extentOf(emitter)) > Math.max(...tank.size))
      refuse(`emitters[${k}].${emitter.size ? 'size' : 'radius'}`, 'is too wide for the tank');
  }
  return scene;
}
