import { isFree } from '../scene/body';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { needsRestart, withSettings } from '../scene/settings';
import type { Simulation, State } from '../simulation/simulation';

/** A state, and the scene that it came about under. */
export interface Start {
  scene: Scene;
  state: State;
}

/** Another support or method reads the same particles as another density, and would start with a jolt. So would other bodies. */
export function shareState(a: Scene, b: Scene): boolean {
  const keyOf = ({ solver, obstacles }: Scene): string =>
    JSON.stringify([solver.support, solver.method, obstacles.filter(isFree)]);
  return !needsRestart(a, b) && keyOf(a) === keyOf(b);
}

/** The same physics without a camera, by the strategy that is usually the fastest. */
export function leadInScene(scene: Scene): Scene {
  return withSettings(scene, { 'solver.adaptation': 'off', 'solver.neighbours': 'auto' });
}

/** Runs a simulation of a lead-in scene from its seeds to `time`. `onStep` may throw to stop it. */
export async function leadIn(simulation: Simulation, time: number, onStep: () => void): Promise<State> {
  while (simulation.time + simulation.timeStep / 2 < time) {
    await simulation.stepRepeatably();
    onStep();
  }
  return simulation.save();
}

/** The scene's fixed step, or else its derived one, shortened as far as the speeds at the start had required. */
export function stepFor(scene: Scene, start: Start): number {
  const shortening = Math.min(start.state.timeStep / scalesOf(start.scene).timeStep, 1);
  return scene.solver.timeStep ?? shortening * scalesOf(scene).timeStep;
}
