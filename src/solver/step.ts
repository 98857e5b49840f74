import type { Runnable } from '../gpu/kernel';
import type { Stages } from '../gpu/stages';
import type { Grid } from '../neighbours/counting-sort';
import type { BodyStages } from './bodies';
import type { Passes } from './passes';

export interface StepParts extends Omit<Passes, 'bodies'> {
  grid: Grid;
  bodies?: BodyStages & { still?: BodyStages };
  /** Absent without adaptation. */
  classes?: Runnable;
}

/**
 * One step of position-based fluids (Macklin and Müller 2013, Algorithm 1) with a coarse level and adaptive iterations
 * (Köster 2023, Algorithm 5). WCSPH is the same step with one iteration, whose multipliers come from an equation of state.
 * So is ISPH, whose iterations correct velocities, and hold a density that the flow carries.
 */
export function recordStep(stages: Stages, parts: StepParts, sweeps: number, carryObstacles?: Runnable): void {
  const { predict, grid, classes, neighboursAndDensities, coarse, iterations, conclude, advance, velocities, bodies } =
    parts;

  let pass = stages.begin('sort');
  carryObstacles?.run(pass);
  bodies?.predict.run(pass);
  grid.sort(pass, predict);
  bodies?.findWet.run(pass);

  classes?.run(stages.begin('classification'));
  neighboursAndDensities.run(stages.begin('neighbours'));
  coarse?.run(stages.begin('coarse'));

  pass = stages.begin('iterations');
  for (const { multipliers, coupling, corrections } of iterations) {
    multipliers.run(pass);
    coupling?.run(pass);
    corrections.run(pass);
  }

  pass = stages.begin('velocity');
  conclude?.run(pass);
  advance.run(pass);
  velocities.run(pass, sweeps);
  parts.settleLoads?.run(pass);
  bodies?.advance.run(pass);
}

/** For a step of no length, which leaves the free bodies where they are. */
export function withStillBodies(parts: StepParts): StepParts {
  const iterations = parts.iterations.map((iteration) => ({ ...iteration, coupling: undefined }));
  return { ...parts, iterations, bodies: parts.bodies?.still };
}
