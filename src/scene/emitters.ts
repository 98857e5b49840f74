import { emptyParticles, FLUID_UNIT, type ParticleData } from '../gpu/particles';
import { fluidIndexOf } from './fluids';
import type { Emitter, Scene, Vector } from './schema';
import { type Box, perAxis } from './shapes';

/** The parts of the tank that emitters may fill: those that stop, those that never do, and those that a drain empties. */
const FULLEST = { timed: 0.9, endless: 0.4, drained: 0.12 };

/** In spacings: the least distance between the particles of a layer. */
const CLOSEST = 0.8;

/** A count of spacings that is whole but for rounding stays whole. */
const roundUp = (count: number): number => Math.max(Math.ceil(count - 1e-6), 1);

/** The width and height of the opening, m. */
export const extentOf = ({ size, radius = 0 }: Emitter): [number, number] => size ?? [2 * radius, 2 * radius];

/** A box that holds the opening, whichever way it faces. */
export function emitterBounds(emitter: Emitter): Box {
  const reach = Math.hypot(...(emitter.size ?? [2 * (emitter.radius ?? 0)])) / 2;
  const [min, max] = [-reach, reach].map((offset) => perAxis((axis) => emitter.position[axis] + offset));
  return { min, max };
}

const areaOf = ({ size, radius = 0 }: Emitter): number => (size ? size[0] * size[1] : Math.PI * radius ** 2);
export const flowOf = (emitter: Emitter): number => areaOf(emitter) * Math.hypot(...emitter.velocity);

/** The volume, in m³, to keep room for beside that of the blocks. */
export function volumeToPour({ emitters, drains, tank }: Scene, blockVolume: number): number {
  const total = emitters.reduce(
    (sum, emitter) => sum + flowOf(emitter) * ((emitter.stop ?? Number.POSITIVE_INFINITY) - emitter.start),
    0,
  );
  const free = Math.max(tank.size[0] * tank.size[1] * tank.size[2] - blockVolume, 0);
  if (Number.isFinite(total)) return Math.min(total, FULLEST.timed * free);
  return free * (drains.length > 0 ? FULLEST.drained : FULLEST.endless);
}

/** An emitter as layers of particles. */
export interface Nozzle {
  emitter: Emitter;
  /** Where the particles of a layer start. */
  layer: Vector[];
  /** The `Nozzle` struct of nozzles.wgsl: a pipe that reaches just beyond the outermost of them. */
  pipe: { position: Vector; velocity: Vector; radius: number; across: Vector; up: Vector };
  /** Seconds between layers. It makes the flow exactly area × speed, whatever the layer's count was rounded to. */
  interval: number;
}

export const cross = (a: Vector, b: Vector): Vector =>
  perAxis((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
const unit = (a: Vector): Vector => perAxis((axis) => a[axis] / Math.hypot(...a));

/** The directions of the opening's width and height. With its facing, they are right-handed. */
export function axesOf({ velocity, roll = 0 }: Pick<Emitter, 'velocity' | 'roll'>): { across: Vector; up: Vector } {
  const facing = unit(velocity);
  const level = unit(cross(facing, Math.abs(facing[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1]));
  const upright = cross(facing, level);
  const [cos, sin] = [Math.cos((roll * Math.PI) / 180), Math.sin((roll * Math.PI) / 180)];
  const across = perAxis((axis) => cos * level[axis] + sin * upright[axis]);
  return { across, up: cross(facing, across) };
}

/** The columns and rows of a layer; a disc's count is all in its rows. Rounding up keeps layers a spacing apart. */
export function layerSizeOf(emitter: Emitter, spacing: number): [number, number] {
  const count = areaOf(emitter) / spacing ** 2;
  const columns = emitter.size ? Math.min(Math.max(Math.round(emitter.size[0] / spacing), 1), roundUp(count)) : 1;
  return [columns, roundUp(count / columns)];
}

/** In spacings from the middle. */
function gridSites(columns: number, rows: number): number[][] {
  const line = (length: number): number[] => Array.from({ length }, (_, k) => k - (length - 1) / 2);
  return line(columns).flatMap((a) => line(rows).map((b) => [a, b]));
}

function discSites(count: number): number[][] {
  const side = 2 * Math.ceil(Math.sqrt(count / Math.PI)) + 3;
  return gridSites(side, side)
    .sort((p, q) => Math.hypot(...p) - Math.hypot(...q))
    .slice(0, count);
}

export function nozzleOf(emitter: Emitter, spacing: number): Nozzle {
  const { position, velocity, size } = emitter;
  const [columns, rows] = layerSizeOf(emitter, spacing);
  const sites = size ? gridSites(columns, rows) : discSites(rows);
  const { across, up } = axesOf(emitter);
  // Rows that were rounded up close ranks, or they would not fit into a pipe of the opening's size.
  const [wide, high] = [columns, rows].map((count, k) =>
    size ? Math.min(Math.max(size[k] / count, CLOSEST * spacing), spacing) : spacing,
  );
  const layer = sites.map(([a, b]) =>
    perAxis((axis) => position[axis] + a * wide * across[axis] + b * high * up[axis]),
  );

  const side = (direction: Vector, count: number, pitch: number): Vector =>
    perAxis((axis) => (size ? direction[axis] / ((pitch * (count - 1)) / 2 + spacing / 4) : 0));
  const radius = spacing * (Math.hypot(...sites[sites.length - 1]) + (size ? 0.5 : 0.25));
  const pipe = { position, velocity, radius, across: side(across, columns, wide), up: side(up, rows, high) };
  return { emitter, layer, pipe, interval: (sites.length * spacing ** 3) / flowOf(emitter) };
}

/** The particles that leave the nozzles from one time up to another, as they are at the later one. Ids are left at 0. */
export function pouredBetween(
  nozzles: readonly Nozzle[],
  scene: Scene,
  from: number,
  to: number,
  most: number,
): ParticleData {
  const { tank } = scene;
  const positions: number[] = [];
  const velocities: number[] = [];
  const marks: number[] = [];
  for (const { emitter, layer, interval } of nozzles) {
    const { start, stop = Number.POSITIVE_INFINITY, velocity } = emitter;
    const mark = FLUID_UNIT * fluidIndexOf(scene, emitter);
    const layersBy = (time: number): number => Math.max(0, Math.round((Math.min(time, stop) - start) / interval));
    for (let k = layersBy(from); k < layersBy(to) && positions.length < 3 * most; k++) {
      const age = to - start - (k + 0.5) * interval;
      for (const site of layer.slice(0, most - positions.length / 3)) {
        const flown = perAxis((axis) => site[axis] + age * velocity[axis]);
        positions.push(...flown.map((value, axis) => Math.min(Math.max(value, 0), tank.size[axis])));
        velocities.push(...velocity);
        marks.push(mark);
      }
    }
  }
  const particles = emptyParticles(positions.length / 3);
  particles.position.set(positions);
  particles.velocity.set(velocities);
  particles.marks.set(marks);
  particles.density.fill(1);
  return particles;
}
