import type { Simulation } from '../simulation/simulation';
import type { Solver } from './types';

/** The solvers that have not been disposed of. */
export const simulations = new WeakMap<Solver, Simulation>();

/** What lies behind a solver, for our own drawing, tools and meters. The package does not export it. */
export function simulationOf(solver: Solver): Simulation {
  const simulation = simulations.get(solver);
  if (!simulation) throw new Error('This fluid has been disposed of');
  return simulation;
}
