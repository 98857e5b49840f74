import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { isMeshFile, readMesh } from '../io/mesh-files';
import { IMPORTED_SPACING_KEY, loadMeshes, type Opened, openScene } from '../io/open-scene';
import { isSnapshot, parseSnapshot, SNAPSHOT_EXTENSION, type Snapshot } from '../io/snapshot';
import { BUILT_IN_SCENES, loadBuiltIn } from '../scene/built-in';
import { InputError, rethrow } from '../scene/errors';
import { fitMesh } from '../scene/fit';
import { fluidsInUse, keyOfFluid } from '../scene/fluids';
import { LIMITS } from '../scene/limits';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { parseChange, SEEDING_KEYS, settingValue, withSettings } from '../scene/settings';
import { spacingOf } from '../scene/spacing';
import { checkCapacity } from '../simulation/capacity';
import { readFile, readText } from './files';

/** The same from this file and from the bundle, which lies as deep. */
const PUBLIC_FOLDER = '../../public/';

export function builtInScene(name: string): Promise<Scene> {
  return loadBuiltIn(name, async (path) => readText(fileURLToPath(new URL(PUBLIC_FOLDER + path, import.meta.url))));
}

/** The changes that `--set key=value` options ask for. */
export function parseSets(sets: readonly string[] = []): Record<string, unknown> {
  return Object.fromEntries(sets.map((text) => parseChange(text, '--set')));
}

/** The mesh is fitted to the dam break as the changes leave it. Those to obstacles may be meant for the mesh itself. */
async function openMeshAlone(path: string, changes: Record<string, unknown>): Promise<Opened> {
  const early = Object.entries(changes).filter(([key]) => !key.startsWith('obstacles'));
  const damBreak = withSettings(await builtInScene('dam-break'), Object.fromEntries(early), `${path}, after --set`);
  const warnings: string[] = [];
  const { scene, note } = fitMesh(damBreak, path, await readMesh(path, readFile, (warning) => warnings.push(warning)));
  return { scene, warnings: [...warnings, note] };
}

async function openArgument(
  argument: string,
  changes: Record<string, unknown>,
): Promise<Opened & { snapshot?: Snapshot }> {
  const isName = !(/[./\\]/.test(argument) || existsSync(argument));
  if (isName || (BUILT_IN_SCENES as readonly string[]).includes(argument)) {
    return { scene: await builtInScene(argument), warnings: [] };
  }
  if (isMeshFile(argument)) return openMeshAlone(argument, changes);
  const bytes = await readFile(argument, /\.json$/i.test(argument) ? LIMITS.sceneBytes : undefined);
  if (isSnapshot(bytes) || argument.toLowerCase().endsWith(SNAPSHOT_EXTENSION)) {
    const snapshot = parseSnapshot(bytes, argument);
    return { scene: snapshot.scene, snapshot, warnings: [] };
  }
  return openScene(argument, async (path) => (path === argument ? bytes : readFile(path)));
}

/** A snapshot's emitters and obstacles may change, but not what its particles were made from, nor their spacing. */
function forSameParticles(saved: Scene, asked: Scene, source: string): Scene {
  const differs = (key: string): boolean => !isDeepStrictEqual(settingValue(saved, key), settingValue(asked, key));
  const key = SEEDING_KEYS.find(differs);
  if (key) throw new InputError(`${source}: --set ${key}: needs new particles, so a snapshot cannot go on with it`);
  const inUse = fluidsInUse(asked);
  const lost = fluidsInUse(saved).find(
    ({ index, name }) => !inUse.some((own) => own.index === index && own.name === name),
  );
  if (lost) {
    const remedy = 'keep its place in the list, and stop its emitter in place of removing it';
    throw new InputError(`${source}: --set: the snapshot's particles need ${keyOfFluid(lost)}; ${remedy}`);
  }
  const spacing = spacingOf(saved);
  return spacingOf(asked) === spacing ? asked : withSettings(asked, { spacing });
}

/**
 * A built-in scene, a scene file, a mesh alone or a snapshot, with `--set` applied, and checked to be small enough to
 * run. Warnings go to standard error.
 */
export async function loadStart(
  argument: string,
  sets?: readonly string[],
): Promise<{ scene: Scene; snapshot?: Snapshot }> {
  const changes = parseSets(sets);
  const opened = await openArgument(argument, changes);
  const asked = withSettings(opened.scene, changes, `${argument}, after --set`);
  const changed = opened.snapshot ? forSameParticles(opened.scene, asked, argument) : asked;
  try {
    checkCapacity(
      changed,
      scalesOf(changed),
      opened.imported && !('spacing' in changes) ? IMPORTED_SPACING_KEY : undefined,
    );
  } catch (error) {
    rethrow(argument, error);
  }
  const scene = await loadMeshes(changed, argument, readFile, (warning) => opened.warnings.push(warning));
  for (const warning of opened.warnings) console.error(`spillway: ${warning}`);
  return { scene, snapshot: opened.snapshot };
}

export const loadScene = async (argument: string, sets?: readonly string[]): Promise<Scene> =>
  (await loadStart(argument, sets)).scene;
