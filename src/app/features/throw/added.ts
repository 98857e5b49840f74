import { isFree } from '../../../scene/body';
import type { Obstacle } from '../../../scene/schema';
import type { Run } from '../../running/run';

/** Whether it is a free body beyond those that the scene opened with. */
export const wasAdded = ({ origin }: Run, obstacle: Obstacle, index: number): boolean =>
  isFree(obstacle) && index >= origin.obstacles.length;
