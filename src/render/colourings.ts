import { significant } from '../scene/numbers';
import { REST_DENSITY } from '../scene/presets';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';

export const COLOURINGS = {
  speed: 'Speed',
  density: 'Density error',
  class: 'Iterations',
  pressure: 'Pressure',
} as const;
export type Colouring = keyof typeof COLOURINGS;

/** How a quantity becomes a colour, for the splats and their legend alike. */
export interface ColourScale {
  colouring: Colouring;
  unit: string;
  low: number;
  high: number;
  /** Four colours as `#rrggbb`, evenly spread from `low` to `high`. */
  stops: readonly string[];
}

const SPEED_STOPS = {
  water: ['#1261c9', '#1f9be8', '#7fdcf7', '#ffffff'],
  oil: ['#a8560f', '#dd921c', '#f7cd5a', '#fff6d6'],
  jelly: ['#b01c55', '#e63c72', '#ff8fa3', '#ffe8e6'],
  honey: ['#9c4a06', '#d9820b', '#f5b82e', '#ffeeb0'],
};
const DENSITY_STOPS = ['#3f6496', '#b9c4cf', '#f5b041', '#e5383b'];
const PRESSURE_STOPS = ['#27418f', '#2fb5c4', '#fbe36a', '#e5383b'];
const CLASS_STOPS = ['#553c9a', '#2f86a6', '#4cc38a', '#fde74c'];

/** Percent above the rest density. */
const HIGHEST_ERROR = 3;

export function colourScaleOf(colouring: Colouring, scene: Scene, scales: Scales): ColourScale {
  if (colouring === 'density') return { colouring, unit: '%', low: 0, high: HIGHEST_ERROR, stops: DENSITY_STOPS };
  if (colouring === 'class') {
    const { leastIterations: low, mostIterations: high } = scales;
    return { colouring, unit: 'iterations', low, high, stops: CLASS_STOPS };
  }
  if (colouring === 'pressure') {
    // That at the bottom of the fluid, at rest.
    const high = significant(REST_DENSITY * scales.speed ** 2, 2);
    return { colouring, unit: 'Pa', low: 0, high, stops: PRESSURE_STOPS };
  }
  // A fall through the whole depth gives √2 times the scene's speed, and a front runs a little faster still.
  const high = significant(1.6 * scales.speed, 2);
  return { colouring, unit: 'm/s', low: 0, high, stops: SPEED_STOPS[scene.fluid.preset] };
}

/** The `stops` of ramp.wgsl: a column for each colour, as the screen shows it. */
export function rampOf(stops: ColourScale['stops']): number[] {
  return stops.flatMap((stop) => [...[1, 3, 5].map((at) => Number.parseInt(stop.slice(at, at + 2), 16) / 255), 1]);
}
