import { isMeshFile } from '../../../io/mesh-files';
import { extensionOf } from '../../../io/paths';
import { isSnapshot, SNAPSHOT_EXTENSION } from '../../../io/snapshot';
import { decodeText } from '../../../io/text';
import { LIMITS } from '../../../scene/limits';
import { isTable } from './drop';
import type { Given } from './given';

export type FileKind = 'scene' | 'snapshot' | 'mesh' | 'lab' | 'table' | 'frame' | 'other';

const LAB_FILE = /"format"\s*:\s*"spillway-/;
const SCENE_KEY = /"(tank|Configuration|FluidBlocks|RigidBodies)"\s*:/;
const FRAME = /(^|\/)frame(_\d{4,}\.(csv|vtk|ply)|\.vtk\.series)$|\.vtk$/i;

const isJson = ({ path }: Given): boolean => /\.jsonc?$/i.test(path);

/**
 * By its name, and where that does not tell by its contents. A JSON file that is `alone` is taken for a scene, so that
 * the scene's checks say what is wrong with it.
 */
export async function kindOf(file: Given, alone: boolean): Promise<FileKind> {
  const { path, size } = file;
  const extension = extensionOf(path);
  if (FRAME.test(path)) return 'frame';
  if (isMeshFile(path)) return 'mesh';
  if (isTable(path)) return 'table';
  if (`.${extension}` === SNAPSHOT_EXTENSION) return 'snapshot';
  const json = isJson(file);
  if (size > LIMITS.textBytes || !(json || alone)) return json && alone ? 'scene' : 'other';

  const bytes = await file.read();
  if (isSnapshot(bytes)) return 'snapshot';
  const text = decodeText(bytes.subarray(0, LIMITS.sceneBytes));
  if (LAB_FILE.test(text)) return 'lab';
  return SCENE_KEY.test(text) || (json && alone) ? 'scene' : 'other';
}

export async function kindsOf(files: readonly Given[], signal: AbortSignal): Promise<Map<Given, FileKind>> {
  const jsons = files.filter(isJson);
  const kinds = new Map<Given, FileKind>();
  for (const file of files) {
    signal.throwIfAborted();
    // One that only came along in a folder may be anything.
    const picked = jsons.length === 1 && file === jsons[0] && !file.path.includes('/');
    kinds.set(file, await kindOf(file, picked || files.length === 1));
  }
  return kinds;
}
