import { isMesh, meshesOf, obstacleBounds } from '../mesh';
import type { Obstacle, Scene, Vector } from '../schema';
import type { Box } from '../shapes';
import { lawOfObstacle, lawOfTank, tankFrameAt } from './bodies';
import { turns } from './law';

/** With fewer in its period, the steps would miss more than 1% of the tank's acceleration. */
const STEPS_IN_PERIOD = 20;

export interface MotionScales {
  /** Of any solid, the tank included, m/s. */
  topSpeed: number;
  /** What the fluid feels as gravity at one time or another, m/s². */
  gravities: Vector[];
  /** s. */
  longestStep: number;
}

/** What a scene's motions add to its scales. One whose file has still to be read adds nothing. */
export function motionScalesOf(scene: Scene): MotionScales {
  const { tank, gravity, obstacles } = scene;
  const inside: Box = { min: [0, 0, 0], max: tank.size };
  const speeds = obstacles.map((obstacle) => topSpeedOf(scene, obstacle, inside));
  const law = tank.motion?.file ? undefined : lawOfTank(scene);
  return {
    topSpeed: Math.max(law?.topSpeedIn(inside) ?? 0, ...speeds),
    gravities: law?.sampleTimes.map((time) => tankFrameAt(law, gravity, time).gravity) ?? [gravity],
    longestStep: (tank.motion?.period ?? Number.POSITIVE_INFINITY) / STEPS_IN_PERIOD,
  };
}

function topSpeedOf(scene: Scene, obstacle: Obstacle, inside: Box): number {
  const { motion } = obstacle;
  const lacksMesh = isMesh(obstacle) && !meshesOf(scene).has(obstacle.file);
  if (motion?.file || (turns(motion) && lacksMesh)) return 0;
  const law = lawOfObstacle(scene, obstacle);
  const inTank = law?.topSpeedIn(inside) ?? 0;
  return law && turns(motion) ? Math.min(law.topSpeedIn(obstacleBounds(scene, obstacle)), inTank) : inTank;
}
