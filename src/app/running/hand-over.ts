import type { Scene } from '../../scene/schema';
import type { Simulation, State } from '../../simulation/simulation';

/** A simulation's state, for one of the same scene with other obstacles. Those that are unchanged stay where they are. */
export async function stateFor({ obstacles }: Scene, simulation: Simulation): Promise<State> {
  const known = simulation.scene.obstacles.map((obstacle) => JSON.stringify(obstacle));
  const origins = obstacles.map((obstacle) => known.indexOf(JSON.stringify(obstacle)));
  const { drags, bodies = [], ...state } = await simulation.save();
  return {
    ...state,
    crowded: true,
    drags: origins.map((origin) => drags[origin] ?? [0, 0, 0]),
    bodies: origins.map((origin) => bodies[origin] ?? null),
  };
}
