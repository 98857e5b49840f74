import { centreOf } from '../mesh';
import { inverse, minus, plus, product, rotated, times, toRotationVector, transformed } from '../rotation';
import type { Obstacle, Scene, Vector } from '../schema';
import { MotionLaw, turns } from './law';

/** The tank starts at whatever angle its table gives. */
export function lawOfTank({ tank: { motion, size } }: Scene): MotionLaw | undefined {
  return motion && new MotionLaw(motion, motion.pivot ?? times(size, 0.5), false);
}

/** An obstacle starts where the scene has it, since the fluid is seeded round that place. */
export function lawOfObstacle(scene: Scene, obstacle: Obstacle): MotionLaw | undefined {
  const { motion } = obstacle;
  if (!motion) return undefined;
  return new MotionLaw(motion, motion.pivot ?? (turns(motion) ? centreOf(scene, obstacle) : [0, 0, 0]), true);
}

/** The fields of `TankFrame` in `solids.wgsl`, along the tank's own axes. */
export interface TankFrame {
  gravity: Vector;
  pivot: Vector;
  angularVelocity: Vector;
  angularAcceleration: Vector;
}

/** s. Over less, the rounding of the places would show in their second difference. */
const SHORTEST_INTERVAL = 1e-5;

/** By central differences. Over the length of a step, they add up to the whole change in velocity, however abrupt. */
export function tankFrameAt(law: MotionLaw, gravity: Vector, time: number, timeStep = 0): TankFrame {
  const { pivot } = law;
  const interval = Math.max(timeStep, SHORTEST_INTERVAL);
  const [before, now, after] = [-1, 0, 1].map((steps) => law.at(time + steps * interval));
  const intoTank = inverse(now.rotation);
  const [back, ahead] = [before, after].map((other) => ({
    shift: minus(transformed(other, pivot), transformed(now, pivot)),
    turn: toRotationVector(product(intoTank, other.rotation)),
  }));
  return {
    gravity: rotated(intoTank, minus(gravity, times(plus(ahead.shift, back.shift), interval ** -2))),
    pivot,
    angularVelocity: times(minus(ahead.turn, back.turn), 0.5 / interval),
    angularAcceleration: times(plus(ahead.turn, back.turn), interval ** -2),
  };
}
