import { rethrow } from '../scene/errors';
import { motionsOf } from '../scene/motion/schema';
import type { Scene } from '../scene/schema';
import { withSettings } from '../scene/settings';
import type { Warn } from './paths';

/** Gives the text of a motion's `file`, and its name for messages. */
export type ReadTable = (file: string) => Promise<{ path: string; text: string }>;

/** Puts each motion's file into the scene as its `table`, so that links, snapshots and saved scenes are whole. */
export async function loadMotionFiles(scene: Scene, source: string, read: ReadTable, warn?: Warn): Promise<Scene> {
  const changes: Record<string, unknown> = {};
  for (const [key, { file, ...rest }] of motionsOf(scene)) {
    if (!file) continue;
    const { parseMotionTable } = await import('./motion-table');
    try {
      const { path, text } = await read(file);
      changes[key] = { ...rest, table: parseMotionTable(text, path, warn) };
    } catch (error) {
      rethrow(`${source}: ${key}.file`, error);
    }
  }
  return Object.keys(changes).length > 0 ? withSettings(scene, changes, source) : scene;
}
