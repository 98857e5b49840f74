import { Quaternion, Vector3 } from 'three/webgpu';
import type { Scene, Vector } from '../../../scene/schema';
import { snapFactors, snapShift } from './grid';
import { partAt, type Slot, withPart } from './parts';
import { type Pose, shapeAt } from './shapes';

export const MODES = ['translate', 'scale', 'rotate'] as const;
export type Mode = (typeof MODES)[number];

/** What a drag or some keys have done since they began. */
export type Transform =
  { mode: 'translate'; shift: Vector } | { mode: 'scale'; factors: Vector } | { mode: 'rotate'; turn: Quaternion };

export const poseAt = (scene: Scene, slot: Slot): Pose => shapeAt(scene, slot).pose(partAt(scene, slot), scene);

export const modesAt = (scene: Scene, slot: Slot): Mode[] => MODES.filter((mode) => shapeAt(scene, slot)[mode]);

/** The scene with one part transformed, and its place or its size snapped to `step`, m. */
export function transformed(scene: Scene, slot: Slot, transform: Transform, step: number): Scene {
  const shape = shapeAt(scene, slot);
  const part = partAt(scene, slot);
  const { centre, size } = shape.pose(part, scene);
  const changed = () => {
    if (transform.mode === 'rotate') return shape.rotate?.(part, transform.turn, scene);
    if (transform.mode === 'scale') return shape.scale?.(part, snapFactors(size, transform.factors, step), scene);
    const grip = shape.grip?.(part, scene) ?? { min: centre, max: centre };
    return shape.translate?.(part, snapShift(grip, transform.shift, step, scene.tank.size), scene);
  };
  return withPart(scene, slot, changed() ?? part);
}

/** The transform for so many presses of the arrow keys along each axis. `angle` is in radians. */
export function nudge(mode: Mode, presses: Vector, { size }: Pose, step: number, angle: number): Transform {
  const each = (of: (count: number, axis: number) => number) => presses.map(of) as Vector;
  if (mode === 'translate') return { mode, shift: each((count) => count * step) };
  if (mode === 'scale') return { mode, factors: each((count, axis) => 1 + (count * step) / (size[axis] || 1)) };
  const turns = presses.map((count, axis) =>
    new Quaternion().setFromAxisAngle(new Vector3().setComponent(axis, 1), count * angle),
  );
  return { mode, turn: turns.reduce((all, turn) => all.premultiply(turn)) };
}
