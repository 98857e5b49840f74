import { fluidsInUse, type SceneFluid } from '../scene/fluids';
import { significant } from '../scene/numbers';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { dyesOf, labelOf, levelsOf, swatchesOf } from './fluid-colours';

export const COLOURINGS = {
  speed: 'Speed',
  density: 'Density error',
  class: 'Iterations',
  pressure: 'Pressure',
  fluid: 'Fluid',
} as const;
export type Colouring = keyof typeof COLOURINGS;

/** How a quantity becomes a colour, for the splats and their legend alike. */
export interface ColourScale {
  colouring: Colouring;
  unit: string;
  low: number;
  high: number;
  /** Those in the tank. */
  fluids: FluidKey[];
}

export interface FluidKey {
  index: number;
  label: string;
  swatch: string;
  /** Four colours as `#rrggbb`, evenly spread from `low` to `high`. */
  stops: readonly string[];
  /** Left out, to show the others. */
  hidden?: boolean;
}

const SPEED_STOPS = {
  water: ['#1261c9', '#1f9be8', '#7fdcf7', '#ffffff'],
  oil: ['#a8560f', '#dd921c', '#f7cd5a', '#fff6d6'],
  jelly: ['#b01c55', '#e63c72', '#ff8fa3', '#ffe8e6'],
  honey: ['#9c4a06', '#d9820b', '#f5b82e', '#ffeeb0'],
};
const STOPS = {
  density: ['#3f6496', '#b9c4cf', '#f5b041', '#e5383b'],
  pressure: ['#27418f', '#2fb5c4', '#fbe36a', '#e5383b'],
  class: ['#553c9a', '#2f86a6', '#4cc38a', '#fde74c'],
};

/** Percent above the rest density. */
const HIGHEST_ERROR = 3;

function rangeOf(colouring: Colouring, scales: Scales): Pick<ColourScale, 'unit' | 'low' | 'high'> {
  if (colouring === 'fluid') return { unit: '', low: 0, high: 0 };
  if (colouring === 'density') return { unit: '%', low: 0, high: HIGHEST_ERROR };
  if (colouring === 'class') return { unit: 'iterations', low: scales.leastIterations, high: scales.mostIterations };
  // That at the bottom of the fluid, at rest.
  if (colouring === 'pressure') return { unit: 'Pa', low: 0, high: significant(scales.density * scales.speed ** 2, 2) };
  // A fall through the whole depth gives √2 times the scene's speed, and a front runs a little faster still.
  return { unit: 'm/s', low: 0, high: significant(1.6 * Math.max(scales.flowSpeed, scales.capillarySpeed), 2) };
}

/** Black at -1, the colour itself at 0, and white at 1. */
function shadeOf(colour: string, lightness: number): string {
  const levels = levelsOf(colour).map((level) => Math.round(level + lightness * (lightness < 0 ? level : 255 - level)));
  return `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
}

export function colourScaleOf(colouring: Colouring, scene: Scene, scales: Scales): ColourScale {
  const [dyes, swatches] = [dyesOf(scene), swatchesOf(scene)];
  const stopsOf = ({ index, preset }: SceneFluid): string[] => {
    const shades = (...lightnesses: number[]) => lightnesses.map((lightness) => shadeOf(swatches[index], lightness));
    if (colouring === 'fluid') return shades(0, 0, 0, 0);
    if (colouring === 'speed') return dyes[index] ? shades(-0.3, 0, 0.45, 0.9) : SPEED_STOPS[preset];
    return STOPS[colouring];
  };
  const fluids = fluidsInUse(scene).map((fluid) => {
    return { index: fluid.index, label: labelOf(fluid, scene), swatch: swatches[fluid.index], stops: stopsOf(fluid) };
  });
  return { colouring, ...rangeOf(colouring, scales), fluids };
}

/** The `stops` of ramp.wgsl: a column for each colour, as the screen shows it. */
export function rampOf(stops: FluidKey['stops']): number[] {
  return stops.flatMap((stop) => [...levelsOf(stop).map((level) => level / 255), 1]);
}
