import { InputError, suggest } from './errors';
import { parseSceneText } from './parse';
import type { Scene } from './schema';

/** The scenes that are there to be watched. */
export const GALLERY = [
  'dam-break',
  'double-dam-break',
  'multi-dam-break',
  'obstacles',
  'splash',
  'waves',
  'spillway',
  'fountain',
  'rolling-tank',
  'paddle-wheel',
  'honey',
  'oil-on-water',
  'crates',
  'boat',
  'water-wheel',
] as const;

/** The set-ups that there are measurements or theory for. */
const EXPERIMENTS = ['spheric-2', 'martin-moyce-tall', 'martin-moyce-square', 'koshizuka-oka', 'sloshing'] as const;

/** The scenes in `public/scenes/`, in the order in which they are offered. */
export const BUILT_IN_SCENES = [...GALLERY, ...EXPERIMENTS] as const;

/** `read` gives the text of a file by its path below `public/`: a fetch in the page, a file read in the command. */
export async function loadBuiltIn(name: string, read: (path: string) => Promise<string>): Promise<Scene> {
  if (!(BUILT_IN_SCENES as readonly string[]).includes(name)) {
    throw new InputError(`There is no built-in scene "${name}"; ${suggest(name, BUILT_IN_SCENES)}`);
  }
  return parseSceneText(await read(`scenes/${name}.json`), name);
}
