import { cellsFor } from '../neighbours/counting-sort';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { blocksInTank, latticeCount } from '../scene/spacing';

const rounded = (count: number): string => (count < 1e12 ? count.toLocaleString('en') : count.toExponential(1));

/** Refuses a scene that is too large, before anything is allocated for it. */
export function checkCapacity(scene: Scene, { spacing, radius }: Scales): void {
  const key = scene.spacing === undefined ? 'particles' : 'spacing';
  const cause = `${key}: a spacing of ${Number(spacing.toPrecision(3))} m`;

  const seeds = latticeCount(blocksInTank(scene), spacing);
  if (seeds > LIMITS.particles) {
    throw new InputError(`${cause} gives ${rounded(seeds)} particles; the limit is ${rounded(LIMITS.particles)}`);
  }

  const cells = cellsFor(scene.tank.size, radius).reduce((product, count) => product * count);
  // A curve's table has two words for each cell.
  const mostCells = scene.solver.cellOrder === 'rows' ? LIMITS.cells : LIMITS.cells / 2;
  if (cells > mostCells) {
    const remedy = 'use a smaller tank or a wider spacing';
    throw new InputError(`${cause} needs ${rounded(cells)} grid cells; the limit is ${rounded(mostCells)}: ${remedy}`);
  }
}
