import type * as z from 'zod';
import { hasBodies } from './body';
import { BUILT_IN_MESHES, builtInMeshesOf, needsFile } from './built-in-meshes';
import { extentOf } from './emitters';
import { InputError, shown, suggest } from './errors';
import { faultOf } from './faults';
import { checkFluids } from './fluids';
import { faultOfJoints } from './joint';
import { parseJson } from './json';
import { LIMITS } from './limits';
import { withMeshes } from './mesh';
import { motionsOf } from './motion/schema';
import { withCommas } from './numbers';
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
  checkNames(scene, source);
  const fault = faultOfJoints(scene.obstacles);
  if (fault) throw new InputError(`${source}: ${fault}`);
  checkTables(scene, source);
  checkFluids(scene, source);
  if (scene.spacing !== undefined) delete scene.particles;
  return withBuiltInMeshes(scene, source);
}

function withBuiltInMeshes(scene: Scene, source: string): Scene {
  for (const [k, obstacle] of scene.obstacles.entries()) {
    if (!needsFile(obstacle) || !/^built-?in:/i.test(obstacle.file)) continue;
    const cause = `there is no mesh ${shown(obstacle.file)}; ${suggest(obstacle.file, BUILT_IN_MESHES)}`;
    throw new InputError(`${source}: obstacles[${k}].file: ${cause}`);
  }
  return withMeshes(scene, builtInMeshesOf(scene.obstacles));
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
  if (blocks.length + emitters.length === 0 && !hasBodies(scene))
    refuse('blocks', 'needs at least one block or emitter');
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

/** Names head the columns of the readings. Gauges may share one, as they always could. */
function checkNames(scene: Scene, source: string): void {
  for (const list of ['obstacles', 'probes'] as const) {
    const names = scene[list].map(({ name }) => name);
    const again = names.findIndex((name, k) => name !== undefined && names.indexOf(name) < k);
    if (again < 0) continue;
    const first = `${list}[${names.indexOf(names[again])}]`;
    throw new InputError(`${source}: ${list}[${again}].name: ${shown(names[again])} is already the name of ${first}`);
  }
}

function checkTables(scene: Scene, source: string): void {
  let count = 0;
  for (const [key, { table = {} }] of motionsOf(scene)) {
    count += Object.values<number[] | undefined>(table).reduce((sum, column) => sum + (column?.length ?? 0), 0);
    if (count <= LIMITS.motionValues) continue;
    const [has, most] = [count, LIMITS.motionValues].map(withCommas);
    throw new InputError(`${source}: ${key}: brings the scene's tables to ${has} numbers; the limit is ${most}`);
  }
}
