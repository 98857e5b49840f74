import * as z from 'zod';
import { InputError, nearestName, shown } from './errors';
import { keyNotes, type SettingNotes, unwrap } from './fields';
import { fluidIndexOf, sourcesOf } from './fluids';
import { bakedPartOf, isMesh, meshesOf, withMeshes } from './mesh';
import { parseScene } from './parse';
import { type Scene, sceneSchema } from './schema';

/** One entry of the schema, flattened for the panel, the help and the reference page. */
export interface Setting extends SettingNotes {
  /** Its dotted key, as in the URL and `--set`. */
  key: string;
  /** A `span` is a number or `[least, most]`. */
  kind: 'number' | 'integer' | 'vector' | 'span' | 'choice' | 'switch';
  /** Undefined where the value is required, derived or taken from the preset. */
  default: unknown;
  optional: boolean;
  min?: number;
  max?: number;
  choices?: readonly (string | number)[];
}

type Domain = Pick<Setting, 'kind' | 'min' | 'max' | 'choices'>;

function domainOf(type: z.core.$ZodType): Domain {
  if (type instanceof z.ZodNumber) {
    return {
      kind: type.format ? 'integer' : 'number',
      min: type.minValue ?? undefined,
      max: type.maxValue ?? undefined,
    };
  }
  if (type instanceof z.ZodTuple) return { ...domainOf(type.def.items[0]), kind: 'vector' };
  if (type instanceof z.ZodUnion) return { ...domainOf(type.options[0]), kind: 'span' };
  if (type instanceof z.ZodEnum) return { kind: 'choice', choices: type.options };
  if (type instanceof z.ZodLiteral) return { kind: 'choice', choices: [...type.values] as number[] };
  return { kind: 'switch' };
}

function settingsIn(wrapped: z.ZodType, path: string[]): Setting[] {
  const type = unwrap(wrapped);
  if (type instanceof z.ZodObject) {
    return Object.entries(type.shape).flatMap(([name, field]) => settingsIn(field, [...path, name]));
  }
  const notes = keyNotes.get(wrapped);
  if (!notes || !('label' in notes)) return [];
  const fallback = wrapped.safeParse(undefined).data;
  const optional = wrapped instanceof z.ZodOptional;
  return [{ key: path.join('.'), ...notes, ...domainOf(type), default: fallback, optional }];
}

export const SETTINGS: readonly Setting[] = settingsIn(sceneSchema, []);

/** What the first particles are made from. */
export const SEEDING_KEYS = ['blocks', ...SETTINGS.filter(({ restart }) => restart).map(({ key }) => key)];

type Tree = Record<string, unknown>;

export function settingValue(scene: Scene, key: string): unknown {
  return key.split('.').reduce<unknown>((branch, name) => (branch as Tree | undefined)?.[name], scene);
}

/**
 * A copy of the scene with new values at dotted keys, such as `fluid.viscosity` or `blocks.0.max`. `undefined` unsets
 * a key. `source` names the changes in messages.
 */
export function withSettings(scene: Scene, changes: Record<string, unknown>, source = 'settings'): Scene {
  const changed: Tree = structuredClone(scene);
  for (const [key, value] of Object.entries(changes)) assign(changed, key, value, source);
  if (changes.particles !== undefined) delete changed.spacing;
  else if (changes.spacing !== undefined) delete changed.particles;
  return withMeshes(parseScene(changed, source), meshesOf(scene));
}

/** The dotted key that was meant by one that lacks its beginning, such as `neighbours`, or has another setting's. */
function fullKeyFor(typed: string): string | undefined {
  const keys = SETTINGS.map(({ key }) => key);
  if (keys.includes(typed)) return undefined;
  const endingIn = (ending: string): string | undefined => keys.find((key) => `.${key}`.endsWith(`.${ending}`));
  const [, branch, name] = typed.match(/^(.+\.)(\w+)$/) ?? [];
  if (branch && keys.some((key) => key.startsWith(branch))) return endingIn(name);

  const roots = Object.keys(sceneSchema.shape);
  if (roots.includes(typed.split(/[.[]/)[0])) return undefined;
  const endings = keys.flatMap((key) => key.split('.').map((_, depth, names) => names.slice(depth).join('.')));
  const nearest = nearestName(typed, [...roots, ...endings]);
  return nearest && !roots.includes(nearest) ? endingIn(nearest) : undefined;
}

function assign(tree: Tree, key: string, value: unknown, source: string): void {
  const meant = fullKeyFor(key);
  if (meant) throw new InputError(`${source}: ${key}: unknown key; did you mean "${meant}"?`);
  // Messages write `blocks[0].max`, so that is taken too.
  const names = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  let branch = tree;
  for (const [depth, name] of names.entries()) {
    const inherited = name in branch && !Object.hasOwn(branch, name);
    const outOfList = Array.isArray(branch) && !(/^(0|[1-9]\d*)$/.test(name) && Number(name) <= branch.length);
    if (inherited || outOfList) throw new InputError(`${source}: ${key}: unknown key`);
    if (depth === names.length - 1) branch[name] = value;
    else {
      branch[name] ??= {};
      if (typeof branch[name] !== 'object') throw new InputError(`${source}: ${key}: unknown key`);
      branch = branch[name] as Tree;
    }
  }
}

/** Reads a value as typed in a URL or after `--set`: JSON, numbers with commas between them, or else plain text. */
export function parseSettingText(key: string, text: string): unknown {
  if (key === 'name') return text;
  if (/\.(name|file)$/.test(key) && !text.startsWith('"')) return text;
  if (text === '' || text === 'null') return undefined;
  for (const json of [text, `[${text}]`]) {
    try {
      return JSON.parse(json);
    } catch {}
  }
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** Reads `key=value`. `source` names it in messages. */
export function parseChange(text: string, source: string): [key: string, value: unknown] {
  const [, key, value] = text.match(/^([^=]+)=(.*)$/s) ?? [];
  if (!key) throw new InputError(`${source}: ${shown(text)} must be key=value, such as solver.neighbours=grid`);
  return [key, parseSettingText(key, value)];
}

/** Whether going from one scene to the other must seed the particles again. */
export function needsRestart(before: Scene, after: Scene): boolean {
  const keys = SEEDING_KEYS.filter((key) => key !== 'blocks');
  const differs = (partOf: (scene: Scene) => unknown): boolean =>
    JSON.stringify(partOf(before)) !== JSON.stringify(partOf(after));
  // Particles know their fluid by its place in the list, whatever its name.
  if (
    differs((scene) => sourcesOf(scene).map((source) => [{ ...source, fluid: undefined }, fluidIndexOf(scene, source)]))
  )
    return true;
  if (keys.some((key) => differs((scene) => settingValue(scene, key)))) return true;
  // A mesh is baked once, for its place and for the reach of the particles.
  const baked = ({ obstacles, solver }: Scene): unknown[] =>
    obstacles.flatMap((obstacle, index) => (isMesh(obstacle) ? [index, bakedPartOf(obstacle), solver.support] : []));
  const replaced = [...meshesOf(before)].some(([file, mesh]) => (meshesOf(after).get(file) ?? mesh) !== mesh);
  return differs(baked) || replaced;
}
