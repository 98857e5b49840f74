import { COLOURINGS, type Colouring } from '../../render/colourings';
import { VIEWS, type ViewName } from '../../render/views';
import { BUILT_IN_SCENES } from '../../scene/built-in';
import { needsFile } from '../../scene/built-in-meshes';
import { suggest } from '../../scene/errors';
import type { Scene } from '../../scene/schema';
import { parseSettingText, withSettings } from '../../scene/settings';

/** Added to links by the sites that pass them on. */
const TRACKING = /^(utm_.*|fbclid|gclid|ref)$/;

/** What the page's URL asks for. */
export interface Address {
  scene: string;
  view: ViewName;
  /** Without it, one that suits the scene. */
  colour?: Colouring;
  /** Whether forces are drawn as arrows. */
  forces?: boolean;
  paused: boolean;
  /** Without it, one that suits the screen and the adapter. */
  pixelRatio?: number;
  /** By dotted key. They are checked when they meet the scene. */
  changes: Record<string, unknown>;
  /** What was wrong, and gave way to a default. */
  faults: string[];
}

/** `calm` is for a visitor who has asked for reduced motion: the fluid then starts paused, unless the URL says not. */
export function parseAddress(search: string, calm = false): Address {
  const entries = new Map(new URLSearchParams(search));
  const faults: string[] = [];

  const take = (key: string): string | undefined => {
    const text = entries.get(key);
    entries.delete(key);
    return text || undefined;
  };
  const choose = <Choice extends string>(key: string, choices: readonly Choice[], usual = choices[0]): Choice => {
    const text = take(key) ?? usual;
    if (choices.includes(text as Choice)) return text as Choice;
    faults.push(`URL: ${key}: "${text.slice(0, 60)}" is not allowed; ${suggest(text, choices)}`);
    return usual;
  };

  const scene = choose('scene', BUILT_IN_SCENES);
  // Only particles have colours, so asking for a colour asks for them.
  const view = choose('view', VIEWS, entries.get('colour') ? 'particles' : VIEWS[0]);
  const coloured = Boolean(entries.get('colour'));
  const colouring = choose('colour', Object.keys(COLOURINGS) as Colouring[]);
  const colour = coloured ? colouring : undefined;
  const forces = choose('forces', ['false', 'true']) === 'true' || undefined;
  const paused = choose('paused', ['false', 'true'], `${calm}`) === 'true';
  const ratioText = take('pixelRatio');
  const pixelRatio = Number(ratioText) >= 0.1 && Number(ratioText) <= 4 ? Number(ratioText) : undefined;
  if (ratioText && !pixelRatio) faults.push('URL: pixelRatio: must be a number from 0.1 to 4');

  const settings = [...entries].filter(([key]) => !TRACKING.test(key));
  const changes = Object.fromEntries(settings.map(([key, text]) => [key, parseSettingText(key, text)]));
  return { scene, view, colour, forces, paused, pixelRatio, changes, faults };
}

/** Those changes that the scene accepts, each by itself. */
export function soundChanges(scene: Scene, changes: Address['changes']): Address['changes'] {
  const accepted = ([key, value]: [string, unknown]): boolean => {
    try {
      // A link cannot bring a mesh's file.
      return !withSettings(scene, { [key]: value }).obstacles.some(needsFile);
    } catch {
      return false;
    }
  };
  return Object.fromEntries(Object.entries(changes).filter(accepted));
}
