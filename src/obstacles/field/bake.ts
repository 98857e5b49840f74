import type { BuilderName } from '../../bvh/bvh';
import { InputError } from '../../scene/errors';
import { boundsOf } from '../../scene/mesh';
import { significant } from '../../scene/numbers';
import { type Box, perAxis } from '../../scene/shapes';
import { BRICK_CELLS, BRICK_SAMPLES, CELLS_PER_SPACING, type Field, OUTSIDE, pointIn } from './field';
import { between, Queries, type Watching } from './queries';
import { signField } from './signs';
import { MOST_FIELD_WORDS } from './texture';

/** Of the table: an eighth of what the texture holds. */
const MOST_BRICKS = MOST_FIELD_WORDS / 8;

interface BakeOptions extends Watching {
  /** Of the particles, m. */
  spacing: number;
  /** How far from the surface distances are needed, m. */
  reach: number;
  /** What lies outside it is left out. */
  within: Box;
  /** Only the surface is solid. */
  hollow?: boolean;
  builder?: BuilderName;
}

/** Turns triangles in the tank's coordinates into a signed distance field. */
export async function bakeField(
  device: GPUDevice,
  triangles: Float32Array<ArrayBuffer>,
  options: BakeOptions,
): Promise<Field> {
  const queries = new Queries(device, triangles, options.builder);
  return bakeWith(queries, boundsOf(triangles), options).finally(() => queries.dispose());
}

export async function bakeWith(queries: Queries, bounds: Box, options: BakeOptions): Promise<Field> {
  const field = emptyField(bounds, options);
  const { origin, cell, reach, bricks, table } = field;

  const width = BRICK_CELLS * cell;
  const brickReach = reach + (Math.sqrt(3) / 2) * width;
  const centreOf = (brick: number) => perAxis((axis) => origin[axis] + (pointIn(bricks, brick)[axis] + 0.5) * width);
  const centres = await queries.ask(
    'closest',
    table.length,
    (brick) => [...centreOf(brick), brickReach],
    between(options, 0, 0.05),
  );
  const near = Uint32Array.from(table.keys()).filter((brick) => centres[4 * brick + 3] < Math.fround(brickReach));
  if (table.length + near.length * BRICK_SAMPLES > MOST_FIELD_WORDS) throw tooFine(options);
  for (const [slot, brick] of near.entries()) table[brick] = slot;

  const cornerOf = (slot: number) => perAxis((axis) => pointIn(bricks, near[slot])[axis] * BRICK_CELLS);
  field.samples = await queries.ask(
    'brick',
    near.length,
    (slot) => [...cornerOf(slot), 0],
    between(options, 0.05, 0.95),
    field,
  );
  if (!options.hollow) await signField(field, queries, between(options, 0.95, 1));
  return field;
}

export const tooFine = ({ spacing }: Pick<BakeOptions, 'spacing'>): InputError =>
  new InputError(`too large a surface to sample at a spacing of ${significant(spacing, 3)} m; use a wider one`);

/** Bricks are counted from the tank's origin, so that its floor lies between two layers of them. */
function emptyField(bounds: Box, options: BakeOptions): Field {
  const { spacing, within } = options;
  const cell = spacing / CELLS_PER_SPACING;
  const reach = options.reach + cell;
  const width = BRICK_CELLS * cell;
  const first = perAxis((axis) => Math.floor(Math.max(bounds.min[axis] - reach, within.min[axis]) / width));
  const end = perAxis((axis) => Math.ceil(Math.min(bounds.max[axis] + reach, within.max[axis]) / width));
  const bricks = perAxis((axis) => Math.max(end[axis] - first[axis], 0));
  const count = bricks[0] * bricks[1] * bricks[2];
  if (count > MOST_BRICKS) throw tooFine(options);
  const table = new Int32Array(count).fill(OUTSIDE);
  return { origin: perAxis((axis) => first[axis] * width), cell, reach, bricks, table, samples: new Float32Array() };
}
