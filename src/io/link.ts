import { needsFile } from '../scene/built-in-meshes';
import { InputError } from '../scene/errors';
import { SCENE_VERSION, type Scene } from '../scene/schema';
import { parseSettingText } from '../scene/settings';

type Tree = Record<string, unknown>;

export interface Link {
  /** The built-in scene's name, and that scene as it opens. */
  name: string;
  origin: Scene;
  scene: Scene;
  /** The page's own keys, such as `view`. */
  page: Record<string, string>;
}

/** The query of a URL that opens `scene`: its origin, and a dotted key for each difference. It refuses meshes from files. */
export function formatLink({ name, origin, scene, page }: Link): string {
  const mesh = scene.obstacles.find(needsFile);
  if (mesh) throw new InputError(`${mesh.file}: a link cannot carry a mesh; save the scene as a file instead`);
  const changes = changesBetween(origin, scene).map(([key, value]) => [key, textOf(key, value)]);
  const query = new URLSearchParams([
    ['version', `${SCENE_VERSION}`],
    ['scene', name],
    ...Object.entries(page),
    ...changes,
  ]);
  return `?${query}`.replaceAll('%2C', ',');
}

function changesBetween(before: unknown, after: unknown, path: string[] = []): [string, unknown][] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  // A fluid's place in the order counts, and its name may not fit in a dotted key.
  if (`${path}` === 'fluids' && namesIn(before) !== namesIn(after)) return [['fluids', after]];
  if (!isBranch(before) || !isBranch(after) || before.length !== after.length || before.shape !== after.shape) {
    return [[path.join('.'), after]];
  }
  return Object.keys({ ...before, ...after }).flatMap((key) => changesBetween(before[key], after[key], [...path, key]));
}

const namesIn = (fluids: unknown): string => JSON.stringify(Object.keys(fluids ?? {}));
const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';
const isBranch = (value: unknown): value is Tree => typeof value === 'object' && !isNumbers(value);

/** The plainest text that `parseSettingText` reads as this value. */
function textOf(key: string, value: unknown): string {
  if (value === undefined) return '';
  if (isNumbers(value)) return value.join();
  return typeof value === 'string' && parseSettingText(key, value) === value ? value : JSON.stringify(value);
}
