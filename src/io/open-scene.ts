import { rethrow } from '../scene/errors';
import { parseJson } from '../scene/json';
import { checkFileSize, checkTriangleCount, LIMITS } from '../scene/limits';
import { isMesh, meshesOf, meshOf, withMeshes } from '../scene/mesh';
import { parseScene } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { readMesh } from './mesh-files';
import { pathBeside, type ReadFile } from './paths';
import { decodeText } from './text';

export type { ReadFile };

export interface Opened {
  /** It carries its meshes. */
  scene: Scene;
  /** What the file asks for and does not get. Each starts with the file's name. */
  warnings: string[];
}

/** Opens a Spillway or SPlisHSPlasH scene, and the meshes that it names. */
export async function openScene(path: string, read: ReadFile): Promise<Opened> {
  const bytes = await read(path);
  checkFileSize(path, bytes.length, LIMITS.sceneBytes);
  const data = parseJson(decodeText(bytes), path);
  return { scene: await loadMeshes(parseScene(data, path), path, read), warnings: [] };
}

/** Reads the meshes that a scene names and does not carry yet. Their paths are relative to `scenePath`. */
export async function loadMeshes(scene: Scene, scenePath: string, read: ReadFile): Promise<Scene> {
  let loaded = scene;
  let triangles = 0;
  for (const [index, obstacle] of scene.obstacles.entries()) {
    if (!isMesh(obstacle)) continue;
    const { file } = obstacle;
    try {
      if (!meshesOf(loaded).has(file)) {
        loaded = withMeshes(loaded, [[file, await readMesh(pathBeside(scenePath, file), read)]]);
      }
      triangles += meshOf(loaded, obstacle).triangles.length / 9;
      checkTriangleCount(triangles, 'with the meshes before it ');
    } catch (error) {
      rethrow(`${scenePath}: obstacles[${index}].file`, error);
    }
  }
  return loaded;
}
