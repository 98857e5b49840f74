import { SOLVER_STAGES } from '../../../gpu/stages';
import { DRAW_STAGES } from '../../../render/draw-timer';

const STAGES: string[] = [...SOLVER_STAGES, ...DRAW_STAGES];
const SOLVER_COLOURS = ['#b29cf5', '#6fd6a0', '#f07f9b', '#3f7fe0', '#5cc1f5', '#f5b041'];
/** Drawing is in greys, so that it reads as one stage with parts. */
const GREYS = ['#c5cedb', '#7d8ba0', '#a3afc0', '#5f6c80'];

export const OVERLAY_COLOURS = ['#ffffff', '#ff7a59', '#e6f55c', '#f58cf0', '#59ffe6'];

export function colourOf(stage: string): string {
  if (stage === 'build') return colourOf('velocity');
  const index = STAGES.indexOf(stage);
  return index < 0 ? colourOf('iterations') : (SOLVER_COLOURS[index] ?? GREYS[index % GREYS.length]);
}

export function inStageOrder(stages: string[]): string[] {
  return stages.toSorted((a, b) => STAGES.indexOf(a) - STAGES.indexOf(b));
}

export const isDrawing = (stage: string): boolean => (DRAW_STAGES as readonly string[]).includes(stage);
export const labelOf = (stage: string): string => (isDrawing(stage) ? `drawing: ${stage}` : stage);
