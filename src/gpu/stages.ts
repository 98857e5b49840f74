import type { Pass } from './kernel';

export const SOLVER_STAGES = ['sort', 'neighbours', 'classification', 'coarse', 'iterations', 'velocity'] as const;
type SolverStage = (typeof SOLVER_STAGES)[number];

/** Hands the solver a pass for each stage of a step. A timer gives every stage its own; `onePass` does not. */
export interface Stages {
  /** Ends the stage before, if there is one. */
  begin(stage: SolverStage): Pass;
  end(): void;
}

/** Records all stages, of any number of steps, in a single compute pass. */
export function onePass(encoder: GPUCommandEncoder, timestampWrites?: GPUComputePassTimestampWrites): Stages {
  const pass = encoder.beginComputePass({ label: 'steps', timestampWrites });
  return { begin: () => pass, end: () => pass.end() };
}
