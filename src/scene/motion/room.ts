import { minus, type Transform, times, transformed } from '../rotation';
import type { Scene } from '../schema';
import { type Box, boxAround, cornersOf } from '../shapes';
import { lawOfTank } from './bodies';

/** How far the tank's middle is shown to move, in its diagonals. Beyond that, the room and the camera travel with it. */
const FURTHEST = 0.5;

/** The tank's pose as it is shown. */
export function shownPose(pose: Transform, { tank }: Scene): Transform {
  const middle = times(tank.size, 0.5);
  const shift = minus(transformed(pose, middle), middle);
  const excess = 1 - (FURTHEST * Math.hypot(...tank.size)) / Math.hypot(...shift);
  return excess > 0 ? { ...pose, translation: minus(pose.translation, times(shift, excess)) } : pose;
}

const sweeps = new WeakMap<Scene['tank'], Box>();

/** The part of the room in which the tank is shown at one time or another. */
export function sweepOf(scene: Scene): Box {
  const { tank } = scene;
  const known = sweeps.get(tank);
  if (known) return known;
  const inside: Box = { min: [0, 0, 0], max: tank.size };
  const law = lawOfTank(scene);
  const corners = law?.sampleTimes.flatMap((time) => {
    const pose = shownPose(law.at(time), scene);
    return cornersOf(inside).map((corner) => transformed(pose, corner));
  });
  const sweep = corners ? boxAround(corners) : inside;
  sweeps.set(tank, sweep);
  return sweep;
}
