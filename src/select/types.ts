import type { View } from '../adapt/view';
import type { Vector } from '../scene/schema';

/** Dyes are numbered from 1 to this, and 0 is none. As in marks.wgsl. */
export const DYES = 7;

/** In normalised device coordinates: x to the right and y up, each from -1 to 1. It closes itself. */
export type Polygon = readonly (readonly [x: number, y: number])[];

/** `connected` takes the whole of each body of fluid that the lasso picks. `confined` never leaves the lasso. */
export type SelectionMode = 'connected' | 'confined';

/** With nothing selected, every number is 0. */
export interface SelectionStatistics {
  count: number;
  /** At rest density, m³. */
  volume: number;
  /** m. */
  centre: Vector;
  /** m/s. */
  meanVelocity: Vector;
  meanSpeed: number;
  topSpeed: number;
  /** kg/m³. */
  meanDensity: number;
  /** Of the particles' centres, m. */
  bounds: { min: Vector; max: Vector };
}

export interface Lasso {
  /**
   * Replaces the selection with what the polygon picks in `view`, which must have a depth, and gives the number
   * selected. The view and the particles are taken as they are at the call, and steps may go on meanwhile. A later
   * `select`, `clear` or `dispose` abandons it, and it then gives 0.
   */
  select(polygon: Polygon, view: View, mode?: SelectionMode): Promise<number>;
  /** Gives the selected particles a dye from 1 to `DYES`, or with 0 washes them. They stay selected. */
  dye(dye: number): void;
  /** Deletes the selected particles. */
  remove(): void;
  /** Selects nothing. Dyes stay. */
  clear(): void;
  /**
   * Measures the selection after the steps submitted so far. It is cheap enough for every frame, and gives undefined
   * while too many earlier readings are on their way, or once the lasso is disposed.
   */
  read(): Promise<SelectionStatistics | undefined>;
  dispose(): void;
}
