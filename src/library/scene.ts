import { loadMotionFiles, type ReadTable } from '../io/motion-files';
import type { Warn } from '../io/paths';
import { InputError, rethrow } from '../scene/errors';
import { checkTriangleCount } from '../scene/limits';
import { isMesh, type Mesh, meshesOf, withMeshes } from '../scene/mesh';
import { parseScene } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { needsRestart, settingValue, withSettings } from '../scene/settings';
import { demand, isRecord } from './checks';
import type { SceneDescription } from './description';
import type { Settings, TriangleMesh } from './types';

function meshFrom(given: TriangleMesh): Mesh {
  demand(isRecord(given) && given.positions?.length >= 0, 'positions', 'a list of numbers', given?.positions);
  const { positions, indices } = given;
  const vertices = positions.length / 3;
  const corners = indices?.length ?? vertices;
  demand(Number.isInteger(vertices), 'the length of positions', 'a multiple of 3', positions.length);
  demand(
    corners > 0 && corners % 3 === 0,
    `the number of ${indices ? 'indices' : 'vertices'}`,
    'a multiple of 3 above 0',
    corners,
  );
  checkTriangleCount(corners / 3);

  const triangles = new Float32Array(3 * corners);
  for (let corner = 0; corner < corners; corner++) {
    const vertex = indices ? indices[corner] : corner;
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < vertices)) {
      throw new InputError(`indices[${corner}]: names vertex ${vertex}, and there are ${vertices}`);
    }
    for (let axis = 0; axis < 3; axis++) {
      triangles[3 * corner + axis] = positions[3 * vertex + axis];
      if (!Number.isFinite(triangles[3 * corner + axis]))
        throw new InputError(`vertex ${vertex} is not three finite numbers`);
    }
  }
  return { triangles };
}

/** Runs `read` over each mesh, and names the one that is at fault. */
export function mapMeshes<From, To>(meshes: Readonly<Record<string, From>>, read: (mesh: From) => To): [string, To][] {
  return Object.entries(meshes).map(([name, mesh]) => {
    try {
      return [name, read(mesh)];
    } catch (error) {
      return rethrow(`meshes.${name}`, error);
    }
  });
}

/** A checked scene that carries its meshes. One that is checked already, as the page's are, keeps those that it has. */
export function sceneFrom(description: SceneDescription, meshes: Readonly<Record<string, TriangleMesh>>): Scene {
  const parsed = parseScene(description, 'scene');
  const { obstacles } = parsed;
  const named = obstacles.filter(isMesh).map(({ file }) => file);
  const unnamed = Object.keys(meshes).filter((file) => !named.includes(file));
  const all = [...obstacles, ...unnamed.map((file) => ({ shape: 'mesh', file }))];
  const given = [...meshesOf(parsed), ...meshesOf(description as Scene), ...mapMeshes(meshes, meshFrom)];
  const missing = named.find((file) => !given.some(([name]) => name === file));
  if (missing) {
    const index = obstacles.findIndex((obstacle) => isMesh(obstacle) && obstacle.file === missing);
    throw new InputError(
      `scene: obstacles[${index}].file: "${missing}" is not among the options' meshes; no file is read`,
    );
  }
  return withMeshes(parseScene({ ...description, obstacles: all }, 'scene'), given);
}

/** The scene with the table of each motion that names a file. */
export function withTables(scene: Scene, tables: Readonly<Record<string, string>>, warn: Warn): Promise<Scene> {
  demand(isRecord(tables), 'options: tables', 'an object with a text for each name', tables);
  const read: ReadTable = async (path) => {
    if (!Object.hasOwn(tables, path))
      throw new InputError(`"${path}" is not among the options' tables; no file is read`);
    demand(typeof tables[path] === 'string', `tables.${path}`, 'the text of a CSV file', tables[path]);
    return { path, text: tables[path] };
  };
  return loadMotionFiles(scene, 'scene', read, warn);
}

/** The scene with settings that can change while it runs. */
export function changedLive(scene: Scene, settings: Settings): Scene {
  demand(isRecord(settings), 'settings', 'an object', settings);
  const differs = ([key, value]: [string, unknown]): boolean =>
    value === undefined || JSON.stringify(value) !== JSON.stringify(settingValue(scene, key));
  const changes = Object.entries(settings).filter(differs);
  const changedUpTo = (count: number): Scene => withSettings(scene, Object.fromEntries(changes.slice(0, count)));
  const changed = changedUpTo(changes.length);
  if (!needsRestart(scene, changed)) return changed;
  const [key] = changes.find((_, k) => needsRestart(scene, changedUpTo(k + 1))) ?? [];
  throw new InputError(`settings: ${key}: cannot change while the fluid runs; dispose of it and create another`);
}
