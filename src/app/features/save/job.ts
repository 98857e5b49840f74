import type { Run } from '../../running/run';

/** Saves something while the Save dialog shows its progress. */
export type Job = (order: {
  run: Run;
  /** The start of the file's name. */
  stem: string;
  /** Aborts when the dialog closes. */
  signal: AbortSignal;
  onProgress(fraction: number, status: string): void;
}) => Promise<unknown>;

export type Perform = (job: Job) => void;
