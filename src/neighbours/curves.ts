import type { Vector } from '../scene/schema';

export type Curve = 'morton' | 'hilbert';

/** Bit b of the three coordinates goes to bits 3b + 2, 3b + 1 and 3b. Exact up to 17 bits. */
function interleave(cell: Vector, bits: number): number {
  let key = 0;
  for (let bit = bits - 1; bit >= 0; bit--) {
    for (const coordinate of cell) key = 2 * key + ((coordinate >> bit) & 1);
  }
  return key;
}

/** Changes a cell's coordinates into those whose interleaved bits are its place on a Hilbert curve (Skilling 2004). */
function hilbertTranspose(cell: Vector, bits: number): Vector {
  for (let bit = 1 << (bits - 1); bit > 1; bit >>= 1) {
    for (let axis = 0; axis < 3; axis++) {
      const reflect = (cell[axis] & bit) !== 0;
      const flipped = reflect ? bit - 1 : (cell[0] ^ cell[axis]) & (bit - 1);
      cell[0] ^= flipped;
      if (!reflect) cell[axis] ^= flipped;
    }
  }
  cell[1] ^= cell[0];
  cell[2] ^= cell[1];
  let gray = 0;
  for (let bit = 1 << (bits - 1); bit > 1; bit >>= 1) if (cell[2] & bit) gray ^= bit - 1;
  return [cell[0] ^ gray, cell[1] ^ gray, cell[2] ^ gray];
}

/** For each cell in row-major order, its rank along the curve. Ranks skip the curve's cells outside the grid. */
export function curveRanks(curve: Curve, [columns, rows, layers]: Vector): Uint32Array<ArrayBuffer> {
  const bits = Math.ceil(Math.log2(Math.max(columns, rows, layers)));
  const keys = Float64Array.from({ length: columns * rows * layers }, (_, index) => {
    const cell: Vector = [Math.floor(index / (columns * rows)), Math.floor(index / columns) % rows, index % columns];
    return interleave(curve === 'hilbert' ? hilbertTranspose(cell, bits) : cell, bits);
  });
  const order = Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const ranks = new Uint32Array(keys.length);
  for (const [rank, cell] of order.entries()) ranks[cell] = rank;
  return ranks;
}
