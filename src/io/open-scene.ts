import { InputError, printable, rethrow } from '../scene/errors';
import { parseJson } from '../scene/json';
import { checkFileSize, checkTriangleTotal, LIMITS } from '../scene/limits';
import { isMesh, meshesOf, meshOf, withMeshes } from '../scene/mesh';
import { parseScene } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { readMesh } from './mesh-files';
import { loadMotionFiles, type ReadTable } from './motion-files';
import { pathBeside, type ReadFile, titleOf, type Warn } from './paths';
import { decodeText } from './text';

export interface Opened {
  /** It carries its meshes. */
  scene: Scene;
  /** What the file asks for and does not get. Each starts with the file's name. */
  warnings: string[];
  /** Whether the file is SPlisHSPlasH's. */
  imported?: boolean;
}

/** An imported file's own key for what we call `spacing`. */
export const IMPORTED_SPACING_KEY = 'Configuration.particleRadius';

const SPLISHSPLASH_SECTIONS = ['Configuration', 'Materials', 'RigidBodies', 'FluidBlocks', 'FluidModels', 'Emitters'];

const isSplishSplash = (data: object): boolean => !('tank' in data) && SPLISHSPLASH_SECTIONS.some((key) => key in data);

/** Opens a Spillway or SPlisHSPlasH scene, and the meshes and tables that it names. */
export async function openScene(path: string, read: ReadFile): Promise<Opened> {
  const bytes = await read(path);
  checkFileSize(path, bytes.length, LIMITS.sceneBytes);
  const duplicates: string[] = [];
  const data = parseJson(decodeText(bytes), path, (message) => duplicates.push(message));
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(printable(`${path}: ${warning}`));
  if (!isSplishSplash(Object(data))) {
    if (duplicates.length > 0) throw new InputError(duplicates[0]);
    const scene = { ...parseScene(data, path), ...('name' in Object(data) ? {} : { name: titleOf(path) }) };
    return { scene: await loadMeshes(scene, path, read, warn), warnings };
  }
  warnings.push(...duplicates.map((message) => printable(`${message}, and the later one counts`)));
  const { importScene } = await import('./splishsplash/import');
  return { scene: await importScene(data, path, read, warn), warnings, imported: true };
}

/** Reads the meshes and tables that a scene names and does not carry yet. Their paths are relative to `scenePath`. */
export async function loadMeshes(scene: Scene, scenePath: string, read: ReadFile, warn?: Warn): Promise<Scene> {
  const readTable: ReadTable = async (file) => {
    const path = pathBeside(scenePath, file);
    const bytes = await read(path);
    checkFileSize(path, bytes.length, LIMITS.textBytes);
    return { path, text: decodeText(bytes) };
  };
  let loaded = await loadMotionFiles(scene, scenePath, readTable, warn);
  let triangles = 0;
  for (const [index, obstacle] of scene.obstacles.entries()) {
    if (!isMesh(obstacle)) continue;
    const { file } = obstacle;
    try {
      if (!meshesOf(loaded).has(file)) {
        loaded = withMeshes(loaded, [[file, await readMesh(pathBeside(scenePath, file), read, warn)]]);
      }
      triangles += meshOf(loaded, obstacle).triangles.length / 9;
      checkTriangleTotal(triangles);
    } catch (error) {
      rethrow(`${scenePath}: obstacles[${index}].file`, error);
    }
  }
  return loaded;
}
