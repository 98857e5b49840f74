import { significant } from '../../../scene/numbers';
import type { Scene, Vector } from '../../../scene/schema';
import { type Box, perAxis } from '../../../scene/shapes';
import { roundTo, tidy, usualStep } from './grid';
import { type List, nameOf, type Part, partAt, type Slot, withNewPart } from './parts';
import { poseAt, transformed } from './transform';

/** The kinds that need no file. */
export const NEW_KINDS = ['block', 'box', 'sphere', 'emitter', 'drain', 'gauge', 'probe'] as const;
export type NewKind = (typeof NEW_KINDS)[number];

/** The first of a series of names, counted from 1, that none of these parts has. */
function freeName(parts: readonly Part[], nameAt: (k: number) => string): string {
  let k = 1;
  while (parts.some((part) => nameOf(part) === nameAt(k))) k++;
  return nameAt(k);
}

/** The scene with one more part, of a size that suits its tank, and beside the last one that was added. */
export function withNew(scene: Scene, kind: NewKind): Scene {
  const { size } = scene.tank;
  const list: List = kind === 'box' || kind === 'sphere' ? 'obstacles' : `${kind}s`;
  const count = scene[list].length;
  const side = significant(Math.min(...size) / 4, 1);
  const at = (...shares: Vector): Vector =>
    perAxis((axis) => roundTo(shares[axis] * size[axis], Math.min(usualStep(size), side / 2)));
  const boxOf = (min: Vector, ...sides: Vector): Box => ({
    min,
    max: perAxis((axis) => tidy(min[axis] + sides[axis])),
  });
  const along = [0.6, 0.75, 0.45][count % 3];
  const [x, , z] = at(along, 0, 0.5);
  const speed = significant(0.3 * Math.sqrt(9.81 * size[1]), 1);
  // One that never stopped would keep most of the particles for itself.
  const stop = significant((3 * size[1]) / speed, 1);

  const parts: Record<NewKind, Part> = {
    block: { ...boxOf(at(along - 0.1, 0.4, 0.25), 2 * side, 2 * side, 2 * side), velocity: [0, 0, 0] },
    box: { shape: 'box', ...boxOf(at(along, 0, 0.4), side, 2 * side, side) },
    sphere: { shape: 'sphere', center: [x, side, z], radius: side },
    emitter: { position: at(along, 0.8, 0.5), velocity: [0, -speed, 0], radius: side / 4, start: 0, stop },
    drain: boxOf(at(along, 0, 0), side, side / 2, size[2]),
    gauge: { name: freeName(scene[list], (k) => `Gauge ${count + k}`), x, z },
    probe: { name: freeName(scene[list], (k) => `Probe ${count + k}`), position: [x, 0, z] },
  };
  return withNewPart(scene, list, parts[kind]);
}

/** The scene with a copy of a part, a little towards the further end of the tank. */
export function withCopy(scene: Scene, slot: Slot & { list: List }, step: number): Scene {
  const part = partAt(scene, slot);
  const stem = nameOf(part)?.slice(0, 190);
  const copy = stem
    ? { ...part, name: freeName(scene[slot.list], (k) => `${stem} copy${k > 1 ? ` ${k}` : ''}`) }
    : part;
  const [length] = scene.tank.size;
  const { centre, size } = poseAt(scene, slot);
  const stride = Math.min(Math.max(1.25 * size[0], length / 12), length / 3) * (centre[0] > length / 2 ? -1 : 1);
  const last = { list: slot.list, index: scene[slot.list].length };
  return transformed(withNewPart(scene, slot.list, copy), last, { mode: 'translate', shift: [stride, 0, 0] }, step);
}
