import { cellsFor, LONGEST_GRID } from '../neighbours/counting-sort';
import { layerSizeOf, type Nozzle } from '../scene/emitters';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { significant, withCommas } from '../scene/numbers';
import { PIPED, passagesOf } from '../scene/passage';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import type { Seeds } from '../scene/seed';
import { blocksInTank, latticeCount, pouredVolume } from '../scene/spacing';

const countText = (count: number): string => (count < 1e12 ? withCommas(count) : count.toExponential(1));

/** Refuses a scene that is too large, before anything is allocated for it. `spacingKey` is its file's word for `spacing`. */
export function checkCapacity(scene: Scene, { spacing, radius }: Scales, spacingKey = 'spacing'): void {
  const key = scene.spacing === undefined ? 'particles' : spacingKey;
  const cause = `${key}: a spacing of ${significant(spacing, 3)} m`;

  const layers = scene.emitters
    .map((emitter) => layerSizeOf(emitter, spacing))
    .reduce((sum, [columns, rows]) => sum + columns * rows, 0);
  const seeds = latticeCount(blocksInTank(scene), spacing) + layers;
  if (seeds > LIMITS.particles) {
    throw new InputError(`${cause} gives ${countText(seeds)} particles; the limit is ${countText(LIMITS.particles)}`);
  }

  const sides = cellsFor(scene.tank.size, radius);
  const cells = sides.reduce((product, count) => product * count);
  // A curve's table has two words for each cell.
  const mostCells = scene.solver.cellOrder === 'rows' ? LIMITS.cells : LIMITS.cells / 2;
  if (cells > mostCells) {
    const remedy = 'use a smaller tank or a wider spacing';
    throw new InputError(
      `${cause} needs ${countText(cells)} grid cells; the limit is ${countText(mostCells)}: ${remedy}`,
    );
  }
  if (Math.max(...sides) > LONGEST_GRID) {
    throw new InputError(
      `${cause} is too fine for so long a tank; the limit is ${countText(LONGEST_GRID)} grid cells along a side`,
    );
  }
}

/** Fluid that is pushed out to a drain is a little compressed, and a layer of it may be leaving as one arrives. */
const SLACK = 0.05;

/** The volume, in m³, of the pipes that emitters may fill on their way to a drain, with a bend to each axis. */
function pipedVolume(scene: Scene): number {
  const [x, y, z] = scene.tank.size;
  const volumes = passagesOf(scene).map(({ filled, section }) => (filled >= PIPED ? section * (x + y + z) : 0));
  return Math.min(
    volumes.reduce((sum, volume) => sum + volume, 0),
    x * y * z,
  );
}

/** Slots for the seeds and for what the emitters will pour, with a layer of each to spare for rounding. */
export function capacityFor(
  scene: Scene,
  { spacing }: Scales,
  { particles }: Seeds,
  nozzles: readonly Nozzle[],
): number {
  const spare = nozzles.reduce((sum, { layer }) => sum + layer.length, 0);
  const poured = particles.count + pouredVolume(scene) / spacing ** 3;
  const piped = scene.drains.length > 0 ? ((1 + SLACK) * pipedVolume(scene)) / spacing ** 3 : 0;
  // One vacant slot spares everything else the case of empty buffers.
  return Math.min(Math.max(Math.ceil(Math.max(poured, piped)) + spare, 1), LIMITS.particles);
}
