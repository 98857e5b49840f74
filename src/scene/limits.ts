import { InputError } from './errors';
import { withCommas } from './numbers';

export const LIMITS = {
  /** The largest count whose particles fit in one binding on WebGPU's default limits, rounded down. */
  particles: 2_500_000,
  /** Grid cells, each one support radius wide. One word each must fit in the same binding. */
  cells: 30_000_000,
  /** Of all the mesh obstacles in a scene. A tree over them fits in one binding. */
  triangles: 2_000_000,
  iterations: 20,
  /** With the scene's own `fluid`. */
  fluids: 4,
  /** Of the densest fluid in a tank over the lightest. */
  densityRatio: 10,
  /** Of a fluid, kg/m³. */
  leastDensity: 0.1,
  mostDensity: 100_000,
  blocks: 256,
  obstacles: 128,
  emitters: 32,
  drains: 8,
  gauges: 16,
  probes: 32,
  /** Of one table of a motion, and the numbers in all of a scene's, which must fit in its file. */
  motionRows: 20_000,
  motionValues: 180_000,
  frames: 100_000,
  /** Of a scene file. Without tables of motions, one with every list full is under 100 kB. */
  sceneBytes: 5e6,
  /** Of a table of measurements, a recording or a comparison. */
  textBytes: 100e6,
  /** Rows times columns, in a table of measurements. */
  tableCells: 10_000_000,
  /** Of a mesh file. An ASCII STL takes about 200 bytes for each triangle. */
  meshBytes: 500e6,
  /** Objects and lists inside one another in JSON. A scene needs five levels. */
  nesting: 64,
} as const;

/** Refuses a file that is too large. Call it before reading one, where the size can be known. */
export function checkFileSize(name: string, bytes: number, limit: number): void {
  if (bytes > limit) throw new InputError(`${name}: is ${Math.ceil(bytes / 1e6)} MB; the limit is ${limit / 1e6} MB`);
}

/** For the meshes of a scene so far. */
export function checkTriangleTotal(count: number): void {
  if (count > LIMITS.triangles) throw new InputError(`brings the scene to ${tooManyTriangles(count)}`);
}

export function checkTriangleCount(count: number, qualifier = ''): void {
  if (count > LIMITS.triangles)
    throw new InputError(`has ${qualifier}${tooManyTriangles(count)}, so simplify it first`);
}

const tooManyTriangles = (count: number): string =>
  `${withCommas(count)} triangles; the limit is ${withCommas(LIMITS.triangles)}`;
