import { axesOf } from '../../scene/emitters';
import type { Block, Emitter, Vector } from '../../scene/schema';
import { type Box, perAxis } from '../../scene/shapes';
import { latticeCount } from '../../scene/spacing';
import type { Warn } from '../paths';
import { type Foreign, tidy } from './format';
import { degrees, turnedAxes } from './rotation';
import { SLAB_LAYERS } from './tank';

/** Part of a scene, and the key in the file that it comes from. A source's `fluid` is still its material's id. */
export type Keyed<Part> = [key: string, part: Part];

/** s. An end this late is how a file says never. */
const NEVER = 1e9;

export function warnOfMotion(
  key: string,
  { denseMode, initialAngularVelocity }: Foreign['FluidBlocks' | 'FluidModels'][number],
  warn: Warn,
): void {
  if (denseMode !== 0) warn(`${key}.denseMode: staggered packing is not supported, so it is filled as in mode 0`);
  if (initialAngularVelocity.some(Boolean))
    warn(`${key}.initialAngularVelocity: is not supported, so it does not spin`);
}

/** Their first particle is a whole spacing in from the corner and ours half of one, so each side moves in by a radius. */
export function blocksOf(foreign: Foreign, warn: Warn): Keyed<Block>[] {
  const { particleRadius: radius, sim2D } = foreign.Configuration;
  return foreign.FluidBlocks.flatMap((block, index) => {
    const key = `FluidBlocks[${index}]`;
    const { start, end, scale, translation } = block;
    const min = perAxis((axis) => scale[axis] * start[axis] + translation[axis] + radius);
    const layers = perAxis((axis) => {
      // SPlisHSPlasH counts in 32 bits, which decides where a size is a whole number of spacings and a half.
      const { fround } = Math;
      const side = (corner: Vector) =>
        fround(fround(fround(scale[axis]) * fround(corner[axis])) + fround(translation[axis]));
      return Math.round(fround(fround(side(end) - side(start)) / fround(2 * radius))) - 1;
    });
    if (sim2D) [min[2], layers[2]] = [-SLAB_LAYERS * radius, SLAB_LAYERS];
    if (layers.some((count) => count < 1)) {
      warn(`${key}: is too thin to hold a particle, and is left out`);
      return [];
    }
    warnOfMotion(key, block, warn);
    const max = perAxis((axis) => min[axis] + 2 * radius * layers[axis]);
    return [[key, { min, max, velocity: block.initialVelocity, fluid: block.id }]];
  });
}

/** Whole layers are cut off, so that the particles that are left stay where they were. */
export function cutToTank(blocks: Keyed<Block>[], tank: Box, spacing: number, warn: Warn): Block[] {
  const lost = new Map<string, number>();
  const kept = blocks.flatMap(([key, block]) => {
    const whole = (beyond: number): number => spacing * Math.max(Math.ceil(beyond / spacing - 1e-3), 0);
    const min = perAxis((axis) => block.min[axis] + whole(tank.min[axis] - block.min[axis]));
    const max = perAxis((axis) => block.max[axis] - whole(block.max[axis] - tank.max[axis]));
    const cut = min.every((low, axis) => max[axis] - low > spacing / 2) ? [{ ...block, min, max }] : [];
    lost.set(key, (lost.get(key) ?? 0) + latticeCount([block], spacing) - latticeCount(cut, spacing));
    return cut;
  });
  for (const [key, count] of lost) {
    if (count > 0) warn(`${key}: ${count} particles do not fit in the container, and are left out`);
  }
  return kept;
}

export function emittersOf(foreign: Foreign, warn: Warn): Keyed<Emitter>[] {
  const { particleRadius, sim2D } = foreign.Configuration;
  const spacing = 2 * particleRadius;
  return foreign.Emitters.flatMap((emitter, index) => {
    const key = `Emitters[${index}]`;
    const { type, width, translation, emitStartTime, emitEndTime = NEVER } = emitter;
    const height = type === 1 ? width : emitter.height;
    const [facing, , across] = turnedAxes(sim2D ? { ...emitter, rotationAxis: [0, 0, 1] } : emitter);
    const velocity = perAxis((axis) => tidy(emitter.velocity * facing[axis]));
    const start = Math.max(emitStartTime, 0);
    if (!velocity.some(Boolean) || width * height === 0 || Math.min(emitEndTime, NEVER) <= start) {
      warn(`${key}: has no speed, size or time to pour in, and is left out`);
      return [];
    }
    const size: [number, number] = [tidy(spacing * (sim2D ? SLAB_LAYERS : width)), tidy(spacing * height)];
    const opening =
      type === 1 && !sim2D
        ? { radius: spacing * Math.sqrt(discCount(width) / Math.PI) }
        : { size, roll: rollOf(velocity, across) };
    const position = sim2D ? (translation.with(2, 0) as Vector) : translation;
    const stop = emitEndTime < NEVER ? emitEndTime : undefined;
    return [[key, { position, velocity, ...opening, start, stop, fluid: emitter.id }]];
  });
}

/** The particles in a layer of their disc. Ours takes the area that gives the same flow. */
function discCount(diameter: number): number {
  const line = Array.from({ length: diameter }, (_, k) => k - (diameter - 1) / 2);
  return line.reduce((sum, a) => sum + line.filter((b) => Math.hypot(a, b) <= diameter / 2).length, 0);
}

/** The roll that puts a rectangle's width along this direction. Half a turn changes nothing. */
function rollOf(velocity: Vector, width: Vector): number | undefined {
  const { across, up } = axesOf({ velocity });
  const [cos, sin] = [across, up].map((side) => side.reduce((sum, part, axis) => sum + part * width[axis], 0));
  return Number(degrees(Math.atan(sin / cos)).toFixed(4)) || undefined;
}
