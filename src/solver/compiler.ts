import type { Buffers } from '../gpu/buffers';
import type { Kernel, Resources } from '../gpu/kernel';
import type { Selection } from '../neighbours/activity';
import type { Grid } from '../neighbours/counting-sort';
import type { Gather } from '../neighbours/strategy';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';

/** Compiles a part of the step with the sources and constants that all its shaders share. */
export interface Compiler {
  buffers: Buffers;
  grid: Grid;
  scene: Scene;
  scales: Scales;
  /** What any of those shaders may bind. */
  resources: Resources;
  everyone: Selection;
  /** Absent with one fluid. */
  severalFluids?: typeof import('./several-fluids').sources;
  /** A pair pass, inside the chosen strategy's loop. It is `selective` if it ever acts on fewer than all the particles. */
  pairs(label: string, sources: string[], selective?: boolean): Promise<Gather>;
  /** The step's first, in which the strategy finds the neighbours. */
  firstPairs(label: string, sources: string[]): Promise<Gather>;
  plain(entryPoint: string, sources: string[]): Promise<Kernel>;
}
