import type { Runnable } from '../gpu/kernel';
import type { Stages } from '../gpu/stages';
import type { Grid } from '../neighbours/counting-sort';
import type { Strategy } from '../neighbours/strategy';
import type { Passes } from './passes';

export interface StepParts extends Passes {
  grid: Grid;
  neighbours: Strategy;
  /** Absent when every particle gets the same iterations. */
  classes?: Runnable;
}

/**
 * One step of position-based fluids (Macklin and Müller 2013, Algorithm 1) with adaptive iterations (Köster 2023,
 * Algorithm 5). WCSPH is the same step with one iteration, whose multipliers come from an equation of state.
 */
export function recordStep(stages: Stages, parts: StepParts, sweeps: number, carryObstacles?: Runnable): void {
  const { predict, grid, classes, neighbours, iterations, advance, velocities } = parts;

  let pass = stages.begin('sort');
  carryObstacles?.run(pass);
  predict.run(pass);
  grid.sort(pass);

  classes?.run(stages.begin('classification'));
  neighbours.prepare(stages.begin('neighbours'));

  pass = stages.begin('iterations');
  for (const { release, multipliers, corrections } of iterations) {
    release?.run(pass);
    multipliers.run(pass);
    corrections.run(pass);
  }

  pass = stages.begin('velocity');
  advance.run(pass);
  for (let sweep = 0; sweep < sweeps; sweep++) velocities[sweep % 2].run(pass);
}
