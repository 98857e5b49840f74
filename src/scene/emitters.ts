import { emptyParticles, type ParticleData } from '../gpu/particles';
import type { Emitter, Scene, Vector } from './schema';
import { perAxis } from './shapes';

/** The parts of the tank that emitters may fill: those that stop, those that never do, and those that a drain empties. */
const FULLEST = { timed: 0.9, endless: 0.4, drained: 0.12 };

const flowOf = ({ radius, velocity }: Emitter): number => Math.PI * radius ** 2 * Math.hypot(...velocity);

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
  /** From the axis to just beyond the outermost of them, m. */
  reach: number;
  /** Seconds between layers. It makes the flow exactly area × speed, whatever the layer's count was rounded to. */
  interval: number;
}

const cross = (a: Vector, b: Vector): Vector =>
  perAxis((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
const unit = (a: Vector): Vector => perAxis((axis) => a[axis] / Math.hypot(...a));

export function nozzleOf(emitter: Emitter, spacing: number): Nozzle {
  // Rounding up keeps layers at least a spacing apart.
  const count = Math.ceil((Math.PI * emitter.radius ** 2) / spacing ** 2);
  const half = Math.ceil(emitter.radius / spacing) + 1;
  const line = Array.from({ length: 2 * half + 1 }, (_, k) => k - half);
  const sites = line.flatMap((a) => line.map((b) => [a, b])).sort((p, q) => Math.hypot(...p) - Math.hypot(...q));

  const facing = unit(emitter.velocity);
  const across = unit(cross(facing, Math.abs(facing[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1]));
  const up = cross(facing, across);
  const layer = sites
    .slice(0, count)
    .map(([a, b]) => perAxis((axis) => emitter.position[axis] + spacing * (a * across[axis] + b * up[axis])));
  const reach = spacing * (Math.hypot(...sites[count - 1]) + 0.25);
  return { emitter, layer, reach, interval: (count * spacing ** 3) / flowOf(emitter) };
}

/** The particles that leave the nozzles from one time up to another, as they are at the later one. Ids are left at 0. */
export function pouredBetween(
  nozzles: readonly Nozzle[],
  scene: Scene,
  from: number,
  to: number,
  most: number,
): ParticleData {
  const { gravity, tank } = scene;
  const positions: number[] = [];
  const velocities: number[] = [];
  for (const { emitter, layer, interval } of nozzles) {
    const { start, stop = Number.POSITIVE_INFINITY, velocity } = emitter;
    const layersBy = (time: number): number => Math.max(0, Math.round((Math.min(time, stop) - start) / interval));
    for (let k = layersBy(from); k < layersBy(to) && positions.length < 3 * most; k++) {
      const age = to - start - (k + 0.5) * interval;
      for (const site of layer.slice(0, most - positions.length / 3)) {
        const flown = perAxis((axis) => site[axis] + age * (velocity[axis] + (gravity[axis] * age) / 2));
        positions.push(...flown.map((value, axis) => Math.min(Math.max(value, 0), tank.size[axis])));
        velocities.push(...perAxis((axis) => velocity[axis] + gravity[axis] * age));
      }
    }
  }
  const particles = emptyParticles(positions.length / 3);
  particles.position.set(positions);
  particles.velocity.set(velocities);
  particles.density.fill(1);
  return particles;
}
