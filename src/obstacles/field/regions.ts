import type { Vector } from '../../scene/schema';
import { perAxis } from '../../scene/shapes';
import { BRICK, BRICK_CELLS, BRICK_SAMPLES, brickIndex, type Field, pointIn, sampleIndex } from './field';
import type { SlicedLoop } from './sliced-loop';

/** The region of a sample that is too near the surface to belong to any. */
export const NO_REGION = -1;

/** Bricks between looks at the clock. */
const BRICK_RUN = 16;

const IN_BRICK = [BRICK, BRICK, BRICK];

/**
 * The open spaces into which a surface divides a field of unsigned distances. Its nodes are the samples, followed by the
 * bricks, of which only those without samples count. A gap that no particle fits through parts two regions as a wall
 * does, and so does the tank's floor, which closes whatever stands on it.
 */
export class Regions {
  /** Disjoint sets, each named by its least node. */
  private readonly parents: Int32Array;
  private readonly brickOfSlot: Uint32Array;

  static async in(field: Field, loop: SlicedLoop): Promise<Regions> {
    const { table, samples, cell } = field;
    const regions = new Regions(field);
    await loop(table.length, (brick) => {
      if (table[brick] >= 0) regions.brickOfSlot[table[brick]] = brick;
    });
    await loop(regions.nodes, (node) => {
      // No surface passes between neighbours that are both over a cell from it.
      const open = node < samples.length ? samples[node] > cell : table[node - samples.length] < 0;
      regions.parents[node] = open ? node : NO_REGION;
    });
    await loop(samples.length, (sample) => regions.joinWithinBrick(sample));
    await loop(table.length, (brick) => regions.joinToEarlierBricks(brick), BRICK_RUN);
    return regions;
  }

  private constructor(private readonly field: Field) {
    this.parents = new Int32Array(field.samples.length + field.table.length);
    this.brickOfSlot = new Uint32Array(field.samples.length / BRICK_SAMPLES);
  }

  get nodes(): number {
    return this.parents.length;
  }

  of(node: number): number {
    const { parents } = this;
    if (parents[node] === NO_REGION) return NO_REGION;
    let root = node;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  /** In cells. A brick without samples is at its centre. */
  placeOf(node: number): Vector {
    const { bricks, samples } = this.field;
    const isSample = node < samples.length;
    const brick = pointIn(
      bricks,
      isSample ? this.brickOfSlot[Math.floor(node / BRICK_SAMPLES)] : node - samples.length,
    );
    const inBrick = pointIn(IN_BRICK, node % BRICK_SAMPLES);
    return perAxis((axis) => brick[axis] * BRICK_CELLS + (isSample ? inBrick[axis] : BRICK_CELLS / 2));
  }

  /** The node at a place in cells, or at the nearest one in the field. */
  nodeAt(x: number, y: number, z: number): number {
    const { bricks } = this.field;
    const [i, j, k] = [brickAt(x, bricks[0]), brickAt(y, bricks[1]), brickAt(z, bricks[2])];
    return this.nodeIn(brickIndex(this.field, i, j, k), inBrickAt(x, i), inBrickAt(y, j), inBrickAt(z, k));
  }

  /** The regions that reach the field's top or sides, and so may go on beyond them. */
  async unbounded(loop: SlicedLoop): Promise<Set<number>> {
    const { bricks, table } = this.field;
    const found = new Set<number>();
    const addOuterFaces = (brick: number): void => {
      for (const [axis, at] of pointIn(bricks, brick).entries()) {
        const layers = [...(at === 0 && axis !== 1 ? [0] : []), ...(at === bricks[axis] - 1 ? [BRICK_CELLS] : [])];
        for (const layer of layers) for (const node of this.face(brick, axis, layer)) found.add(this.of(node));
      }
    };
    await loop(table.length, addOuterFaces, BRICK_RUN);
    return found;
  }

  private nodeIn(brick: number, x: number, y: number, z: number): number {
    const { table, samples } = this.field;
    return table[brick] < 0 ? samples.length + brick : sampleIndex(table[brick], x, y, z);
  }

  private face(brick: number, axis: number, layer: number): number[] {
    const first = this.nodeIn(brick, 0, 0, 0);
    if (this.field.table[brick] < 0) return [first];
    return FACES[axis].map((offset) => first + offset + layer * BRICK ** axis);
  }

  private joinWithinBrick(sample: number): void {
    for (let stride = 1; stride < BRICK_SAMPLES; stride *= BRICK) {
      if (sample % (stride * BRICK) >= stride) this.join(sample, sample - stride);
    }
  }

  private joinToEarlierBricks(brick: number): void {
    const { bricks, origin, cell } = this.field;
    const onFloor = Math.round(-origin[1] / (BRICK_CELLS * cell));
    const strides = [1, bricks[0], bricks[0] * bricks[1]];
    for (const [axis, at] of pointIn(bricks, brick).entries()) {
      if (at === 0 || (axis === 1 && at === onFloor)) continue;
      const [own, other] = [this.face(brick, axis, 0), this.face(brick - strides[axis], axis, BRICK_CELLS)];
      for (let k = 0; k < Math.max(own.length, other.length); k++) this.join(own[k] ?? own[0], other[k] ?? other[0]);
    }
  }

  private join(a: number, b: number): void {
    const [first, second] = [this.of(a), this.of(b)];
    if (first !== NO_REGION && second !== NO_REGION) this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}

/** For each axis, the samples of a brick's first layer across it. */
const FACES = [0, 1, 2].map((axis) =>
  [...Array(BRICK_SAMPLES).keys()].filter((sample) => pointIn(IN_BRICK, sample)[axis] === 0),
);

const brickAt = (at: number, bricks: number): number => Math.min(Math.max(Math.floor(at / BRICK_CELLS), 0), bricks - 1);
const inBrickAt = (at: number, brick: number): number => Math.min(Math.max(at - brick * BRICK_CELLS, 0), BRICK_CELLS);
