import { plus, times } from './rotation';
import type { Vector } from './schema';
import { perAxis } from './shapes';

/** Of a solid or a surface with an even density. */
export interface Moments {
  /** The volume of a solid, m³, or the area of a surface, m². */
  amount: number;
  solid: boolean;
  centre: Vector;
  /** The mean of r ⊗ r about the centre, m². */
  spread: Vector[];
}

/** A mesh with larger holes than this, as a part of what it encloses, is a sheet. A box with no lid has a third. */
const MOST_LEAK = 0.15;

interface Sums {
  amount: number;
  first: Float64Array;
  second: Float64Array;
}

const noSums = (): Sums => ({ amount: 0, first: new Float64Array(3), second: new Float64Array(9) });

/** Adds a triangle, or with `count` 4 its tetrahedron with the origin. */
function addSimplex(sums: Sums, corners: Float64Array, amount: number, count: number): void {
  sums.amount += amount;
  for (let row = 0; row < 3; row++) {
    const total = corners[row] + corners[row + 3] + corners[row + 6];
    sums.first[row] += (amount * total) / count;
    for (let column = 0; column < 3; column++) {
      let products = total * (corners[column] + corners[column + 3] + corners[column + 6]);
      for (let at = 0; at < 9; at += 3) products += corners[at + row] * corners[at + column];
      sums.second[3 * row + column] += (amount * products) / (count * (count + 1));
    }
  }
}

/** Those of what a closed mesh encloses, and of the surface of a hollow or open one. `middle` is a point near it. */
export function momentsOfMesh(triangles: Float32Array, middle: Vector, hollow: boolean): Moments {
  const [surface, volume] = [noSums(), noSums()];
  // ∮ r ⊗ n dA and ∮ n dA, which for a closed mesh are its volume times the identity, and zero.
  const [flux, opening] = [new Float64Array(9), new Float64Array(3)];
  const corners = new Float64Array(9);
  for (let at = 0; at < triangles.length; at += 9) {
    for (let k = 0; k < 9; k++) corners[k] = triangles[at + k] - middle[k % 3];
    const edge = (to: number, axis: number): number => corners[to + (axis % 3)] - corners[axis % 3];
    const area = perAxis((k) => (edge(3, k + 1) * edge(6, k + 2) - edge(3, k + 2) * edge(6, k + 1)) / 2);
    addSimplex(surface, corners, Math.hypot(...area), 3);
    addSimplex(volume, corners, (corners[0] * area[0] + corners[1] * area[1] + corners[2] * area[2]) / 3, 4);
    for (let k = 0; k < 3; k++) opening[k] += area[k];
    for (let k = 0; k < 9; k++) {
      const axis = Math.floor(k / 3);
      flux[k] += ((corners[axis] + corners[axis + 3] + corners[axis + 6]) / 3) * area[k % 3];
    }
  }
  const leak = Math.max(...flux.map((part, k) => Math.abs(part - (k % 4 === 0 ? volume.amount : 0))));
  const enclosed = Math.abs(volume.amount);
  const isClosed = leak < MOST_LEAK * enclosed && Math.hypot(...opening) < (MOST_LEAK * surface.amount) / 2;
  const solid = !hollow && isClosed && enclosed > 1e-5 * surface.amount ** 1.5;

  const { amount, first, second } = solid ? volume : surface;
  const mean = times([...first], 1 / (amount || 1));
  const spread = [0, 1, 2].map((row) =>
    perAxis((column) => second[3 * row + column] / (amount || 1) - mean[row] * mean[column]),
  );
  return { amount: Math.abs(amount), solid, centre: plus(middle, mean), spread };
}
