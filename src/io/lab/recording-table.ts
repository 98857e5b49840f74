import { gpuMsOf, type Timing } from '../../gpu/timer';
import type { Recording } from '../../measure/results';
import { cellsAsCsv } from '../text-table';

/** In the order in which they first come. */
export function stagesOf(timings: readonly Partial<Timing>[]): string[] {
  return [...new Set(timings.flatMap(({ stages = {} }) => Object.keys(stages)))];
}

/** One row for each frame. Its GPU times are empty where it had no timestamps. */
export function recordingCsv({ name, frames }: Recording): string {
  const stages = stagesOf(frames);
  const times = ['Wall', 'GPU', ...stages].map((title) => `${title} (ms)`);
  return cellsAsCsv([
    ['Real time (s)', 'Simulated time (s)', 'Steps', ...times, 'Density error (%)', 'Recording'],
    ...frames.map((frame) => {
      const gpu = [gpuMsOf(frame), ...stages.map((stage) => Number(frame.stages?.[stage] ?? 0))];
      const known = gpu.map((ms) => (frame.stages ? ms : Number.NaN));
      return [frame.at, frame.time, frame.steps, frame.wallMs, ...known, 100 * frame.densityError, name];
    }),
  ]);
}
