import { InputError } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { boundsOf } from '../../scene/mesh';
import type { Vector } from '../../scene/schema';
import { type Box, perAxis } from '../../scene/shapes';
import { latticeCount } from '../../scene/spacing';

/** Which cubes of a lattice are full. x runs fastest. */
export class Voxels {
  private readonly full: Uint8Array;

  private constructor(
    private readonly origin: Vector,
    private readonly counts: Vector,
    private readonly side: number,
  ) {
    const total = counts[0] * counts[1] * counts[2];
    if (!(total <= LIMITS.cells)) throw new InputError('is too large for the particleRadius');
    this.full = new Uint8Array(total);
  }

  /** The cubes that hold one of the points. Points that are on such a lattice end up at their centres. */
  static around(points: Float32Array, side: number): Voxels {
    const { min, max } = boundsOf(points);
    const cell = (value: number, axis: number): number => Math.round((value - min[axis]) / side);
    const origin = perAxis((axis) => min[axis] - side / 2);
    const voxels = new Voxels(origin, max.map((value, axis) => cell(value, axis) + 1) as Vector, side);
    for (let at = 0; at < points.length; at += 3) {
      voxels.full[voxels.index(...perAxis((axis) => cell(points[at + axis], axis)))] = 1;
    }
    return voxels;
  }

  /** The cubes whose centres are in a closed mesh: those with an odd number of crossings before them along x. */
  static inside(triangles: Float32Array, side: number): Voxels {
    const { min, max } = boundsOf(triangles);
    const counts = perAxis((axis) => Math.max(Math.round((max[axis] - min[axis]) / side), 1));
    const voxels = new Voxels(min, counts, side);
    // Rays are nudged off the edges that a tidy mesh has right through the centres.
    const cells = Float64Array.from(
      triangles,
      (value, at) => (value - min[at % 3]) / side - [0.5, 0.50013, 0.50029][at % 3],
    );
    for (let at = 0; at < cells.length; at += 9) voxels.markCrossings(cells.subarray(at, at + 9));
    for (let at = 0; at < voxels.full.length; at++) if (at % counts[0] > 0) voxels.full[at] ^= voxels.full[at - 1];
    return voxels;
  }

  private markCrossings([ax, ay, az, bx, by, bz, cx, cy, cz]: Float64Array): void {
    const area = (by - ay) * (cz - az) - (bz - az) * (cy - ay);
    for (let z = Math.ceil(Math.min(az, bz, cz)); z <= Math.min(Math.max(az, bz, cz), this.counts[2] - 1); z++) {
      for (let y = Math.ceil(Math.min(ay, by, cy)); y <= Math.min(Math.max(ay, by, cy), this.counts[1] - 1); y++) {
        const b = ((y - ay) * (cz - az) - (z - az) * (cy - ay)) / area;
        const c = ((by - ay) * (z - az) - (bz - az) * (y - ay)) / area;
        const x = Math.ceil(ax + b * (bx - ax) + c * (cx - ax));
        if (b >= 0 && c >= 0 && b + c <= 1 && x < this.counts[0]) this.full[this.index(x, y, z)] ^= 1;
      }
    }
  }

  get count(): number {
    return this.full.reduce((sum, full) => sum + full, 0);
  }

  /**
   * At most this many boxes in place of the full cubes. Where an exact cover takes more, a coarser lattice smooths the
   * surface. That would lose scattered cubes, so of those the largest boxes are kept instead.
   */
  boxes(most: number): Box[] {
    const cubesIn = (boxes: Box[]): number => latticeCount(boxes, this.side);
    const exact = this.coarsened(1).takeBoxes();
    if (exact.length <= most) return exact;
    let coarse = exact;
    for (let factor = 2; coarse.length > most; factor = Math.ceil(1.2 * factor))
      coarse = this.coarsened(factor).takeBoxes();
    const largest = exact.sort((a, b) => cubesIn([b]) - cubesIn([a])).slice(0, most);
    return cubesIn(coarse) > 0.8 * this.count ? coarse : largest;
  }

  /** A large cube is full where half of its small ones are. */
  private coarsened(factor: number): Voxels {
    const counts = perAxis((axis) => Math.ceil(this.counts[axis] / factor));
    const coarse = new Voxels(this.origin, counts, factor * this.side);
    const votes = new Uint32Array(coarse.full.length);
    for (let at = 0; at < this.full.length; at++) {
      if (this.full[at]) votes[coarse.index(...(this.cellAt(at).map((k) => Math.floor(k / factor)) as Vector))]++;
    }
    coarse.full.set(votes.map((count) => Number(2 * count >= factor ** 3)));
    return coarse;
  }

  /** Grows a box from each cube that is still full, and empties it. */
  private takeBoxes(): Box[] {
    const boxes: Box[] = [];
    for (let at = this.full.indexOf(1); at >= 0; at = this.full.indexOf(1, at)) {
      const from = this.cellAt(at);
      const to = perAxis((axis) => from[axis] + 1);
      for (const axis of [0, 1, 2]) {
        const next = () => this.indices(from.with(axis, to[axis]), to.with(axis, to[axis] + 1));
        while (to[axis] < this.counts[axis] && next().every((index) => this.full[index])) to[axis]++;
      }
      for (const index of this.indices(from, to)) this.full[index] = 0;
      const [min, max] = [from, to].map((cell) => perAxis((axis) => this.origin[axis] + this.side * cell[axis]));
      boxes.push({ min, max });
    }
    return boxes;
  }

  private indices(from: number[], to: number[]): number[] {
    const indices: number[] = [];
    for (let z = from[2]; z < to[2]; z++) {
      for (let y = from[1]; y < to[1]; y++) for (let x = from[0]; x < to[0]; x++) indices.push(this.index(x, y, z));
    }
    return indices;
  }

  private index(x: number, y: number, z: number): number {
    return x + this.counts[0] * (y + this.counts[1] * z);
  }

  private cellAt(index: number): Vector {
    const [width, height] = this.counts;
    return [index % width, Math.floor(index / width) % height, Math.floor(index / width / height)];
  }
}
