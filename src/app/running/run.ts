import type { Guard, Solver, SolverOptions } from '../../library/solver';
import { startSolver } from '../../library/start-solver';
import { InputError } from '../../scene/errors';
import type { Scene } from '../../scene/schema';
import { Simulation, type State } from '../../simulation/simulation';
import { stateFor } from './hand-over';

/** A scene to open, from a file or from an earlier run. */
export interface Opening {
  /** The built-in scene's name, or the file's without its ending. */
  name: string;
  scene: Scene;
  builtIn?: boolean;
  /** Whether its file is another program's. */
  imported?: boolean;
  /** The scene as it opened on this page, with nothing changed. It is the same object until another is opened. */
  origin?: Scene;
  /** What its file asks for and does not get. */
  warnings?: readonly string[];
  /** To go on from. */
  state?: State;
}

/** A simulation with its instruments, and what it was opened from. */
export interface Run extends Omit<Opening, 'state'> {
  origin: Scene;
  /** As it was asked for. The simulation's own has the page's choice in place of `auto`. */
  scene: Scene;
  /** The library's own, which steps, changes, stirs, measures, resets and ends the run. */
  solver: Solver;
  /** What lies behind it, for drawing, picking and timing. */
  simulation: Simulation;
  watchdog: Guard;
}

type Instruments = Pick<Run, 'solver' | 'simulation' | 'watchdog'>;

/** As in marks.wgsl. */
const SELECTED_MARK = 1;

/** It goes on `from` a state, or from where a running simulation is once all is ready. If it cannot start, it leaves nothing behind on the GPU. */
export async function startRun(
  device: GPUDevice,
  scene: Scene,
  from: State | Simulation | undefined,
  { measuresLoads, ...options }: SolverOptions & { measuresLoads?: boolean },
): Promise<Instruments> {
  const made: Partial<Instruments> = {};
  const make = async (): Promise<void> => {
    const leastCapacity = from instanceof Simulation ? from.capacity : from?.particles.count;
    const { solver, simulation } = Object.assign(made, await startSolver(device, scene, options, leastCapacity));
    if (measuresLoads) await solver.measureLoads();
    // The first reading makes the meter, whose memory counts too.
    await solver.measure();
    if (from instanceof Simulation) simulation.pouring = from.pouring;
    const state = from instanceof Simulation ? await stateFor(scene, from) : from;
    if (state) {
      // Dyes are kept, but a selection has no card to go with it.
      const marks = state.particles.marks.map((mark) => mark & ~SELECTED_MARK);
      simulation.restore({ ...state, particles: { ...state.particles, marks } });
    }
    made.watchdog = solver.guard();
  };
  // Each use of a buffer for which there was no memory is a validation error.
  device.pushErrorScope('validation');
  device.pushErrorScope('out-of-memory');
  const [outcome] = await Promise.allSettled([make()]);
  const [shortage, invalid] = await Promise.all([device.popErrorScope(), device.popErrorScope()]);
  if (outcome.status === 'fulfilled' && !shortage && !invalid && !options.signal?.aborted) return made as Instruments;

  disposeRun(made);
  if (shortage) throw new InputError('This GPU has too little memory for that scene; try fewer particles');
  throw outcome.status === 'rejected' ? outcome.reason : new Error(`The GPU reported an error: ${invalid?.message}`);
}

export function disposeRun({ solver }: Partial<Instruments>): void {
  solver?.dispose();
}
