import type { Timing } from '../../../gpu/timer';
import { colourOf, inStageOrder, isDrawing, withDrawingAsOne } from '../../../io/lab/charts/stages';
import { stagesOf } from '../../../io/lab/recording-table';
import type { Recording } from '../../../measure/results';
import { clockOf, msOf, WALL_TIME } from '../../../measure/summary';
import type { LiveFrames } from './live-frames';

const OVERLAY_COLOURS = ['#ffffff', '#ff5d73', '#b6f55c', '#c9a3ff', '#59ffe6'];

type Stages = Record<string, number>;

const only = (stages: Stages, wanted: (stage: string) => boolean): Stages =>
  Object.fromEntries(Object.entries(stages).filter(([stage]) => wanted(stage)));

/** What of a frame the chart can show. Drawing often takes the most time, so the solver comes first, by itself. */
export const PARTS = {
  Solver: (stages: Stages) => only(stages, (stage) => !isDrawing(stage)),
  Drawing: (stages: Stages) => only(stages, isDrawing),
  Both: withDrawingAsOne,
};
export type Part = keyof typeof PARTS;

export interface Layer {
  label: string;
  colour: string;
  /** Milliseconds in each frame. */
  times: number[];
  /** Where its first frame lies, counted from the first live one. */
  start: number;
}

/** Wall time cannot be taken apart, and stays whole. */
export const partOf = (frames: readonly Timing[], part: Part): Timing[] =>
  frames.map(({ wallMs, stages }) => ({ wallMs, stages: stages && PARTS[part](stages) }));

/** A layer for each stage, from the bottom up. */
export function stackOf(live: LiveFrames, part: Part): Layer[] {
  const frames = partOf(live.frames, part);
  const timed = clockOf(frames) === 'GPU';
  return (timed ? inStageOrder(stagesOf(frames)) : [WALL_TIME]).map((stage) => ({
    label: stage,
    colour: colourOf(stage),
    times: frames.map(({ stages, wallMs }) => (timed ? (stages?.[stage] ?? 0) : wallMs)),
    start: 0,
  }));
}

/** A line for each recording. Over wall time it is in wall time too. */
export function linesOf(recordings: readonly Recording[], live: LiveFrames, part: Part): Layer[] {
  return recordings.map((recording, k) => {
    const frames = partOf(recording.frames, part);
    const clock = clockOf([...frames, ...live.frames]);
    return {
      label: clock === 'GPU' ? recording.name : `${recording.name} (${WALL_TIME})`,
      colour: OVERLAY_COLOURS[k % OVERLAY_COLOURS.length],
      times: frames.map((frame) => msOf(frame, clock)),
      start: live.startOf(recording),
    };
  });
}
