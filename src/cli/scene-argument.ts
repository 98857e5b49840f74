import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BUILT_IN_SCENES, loadBuiltIn } from '../scene/built-in';
import { InputError } from '../scene/errors';
import { parseSceneText } from '../scene/parse';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { parseSettingText, withSettings } from '../scene/settings';
import { checkCapacity } from '../simulation/capacity';
import { readText } from './files';

/** The same from this file and from the bundle, which lies as deep. */
const PUBLIC_FOLDER = '../../public/';

export function builtInScene(name: string): Promise<Scene> {
  return loadBuiltIn(name, async (path) => readText(fileURLToPath(new URL(PUBLIC_FOLDER + path, import.meta.url))));
}

/** The changes that `--set key=value` options ask for. */
export function parseSets(sets: readonly string[] = []): Record<string, unknown> {
  const changes = sets.map((text) => {
    const [, key, value] = text.match(/^([^=]+)=(.*)$/s) ?? [];
    if (!key) throw new InputError(`--set: "${text}" must have the form key=value`);
    return [key, parseSettingText(key, value)];
  });
  return Object.fromEntries(changes);
}

/** A built-in scene or a file, with `--set` applied, and checked to be small enough to run. */
export async function loadScene(argument: string, sets?: readonly string[]): Promise<Scene> {
  const builtIn =
    (BUILT_IN_SCENES as readonly string[]).includes(argument) || !(/[./\\]/.test(argument) || existsSync(argument));
  const loaded = builtIn ? await builtInScene(argument) : parseSceneText(readText(argument), argument);
  const scene = withSettings(loaded, parseSets(sets), `${argument}, after --set`);
  try {
    checkCapacity(scene, scalesOf(scene));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${argument}: ${error.message}`) : error;
  }
  return scene;
}
