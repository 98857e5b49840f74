import { Color } from 'three/webgpu';
import { fluidsInUse, fluidsOf, type SceneFluid } from '../scene/fluids';
import type { Scene } from '../scene/schema';

/** What each preset looks like, as one colour. */
const SWATCHES: Record<SceneFluid['preset'], string> = {
  water: '#1f9be8',
  oil: '#eeb02c',
  jelly: '#e63c72',
  honey: '#d9820b',
};

/** For a fluid that would look like another. There are enough that three other colours cannot rule them all out. */
const SPARE_DYES = ['#f0508c', '#4cd964', '#9a6bff', '#f4f4f4', '#f7e03c', '#14505a'];

/** Colours that are nearer than this, with each of red, green and blue from 0 to 255, are hard to tell apart. */
const LEAST_DISTANCE = 70;

/** The levels of a colour, as the screen shows it. */
export function levelsOf(colour: string): number[] {
  const hex = new Color(colour).getHex();
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

function alike(a: string, b: string): boolean {
  const other = levelsOf(b);
  return Math.hypot(...levelsOf(a).map((level, k) => level - other[k])) < LEAST_DISTANCE;
}

export const hasSeveralFluids = (scene: Scene): boolean => scene.fluids !== undefined && fluidsInUse(scene).length > 1;

/**
 * By index, the colour that takes the place of each fluid's preset's, if any does: its own, or a spare one if it would
 * look like another fluid in the tank, as brine would like water.
 */
export function dyesOf(scene: Scene): (string | undefined)[] {
  const used = fluidsInUse(scene);
  const dyes = fluidsOf(scene).map(({ colour }) => colour);
  const taken = used.flatMap(({ colour }) => colour ?? []);
  const isFree = (colour: string): boolean => !taken.some((other) => alike(colour, other));
  for (const { index, preset, colour } of used) {
    if (colour) continue;
    if (!isFree(SWATCHES[preset])) dyes[index] = SPARE_DYES.find(isFree);
    taken.push(dyes[index] ?? SWATCHES[preset]);
  }
  return dyes;
}

/** By index, the one colour that stands for each fluid. */
export function swatchesOf(scene: Scene): string[] {
  const dyes = dyesOf(scene);
  return fluidsOf(scene).map(({ index, preset }) => dyes[index] ?? SWATCHES[preset]);
}

/** What the page calls a fluid. The scene's own has no name, so it goes by its preset's. */
export function labelOf({ name, preset }: SceneFluid, { fluids = {} }: Scene): string {
  return name ?? (Object.hasOwn(fluids, preset) ? `main ${preset}` : preset);
}
