import { SOLVER_STAGES } from '../../../gpu/stages';
import { DRAW_STAGES } from '../../../render/draw-timer';

/** All the stages of drawing as one, where they are shown with the solver's. */
export const DRAWING = 'drawing';

const ORDER: string[] = [...SOLVER_STAGES, DRAWING, ...DRAW_STAGES];
/** Okabe and Ito's colours, which the colour-blind can tell apart, on white and on black. */
const COLOURS = ['#cc79a7', '#009e73', '#f0e442', '#0072b2', '#56b4e9', '#e69f00', '#d55e00'];
const GREY = '#8793a3';

export const isDrawing = (stage: string): boolean => (DRAW_STAGES as readonly string[]).includes(stage);

/** The stages of drawing have the solver's colours, since a chart shows only one of the two by stage. */
export function colourOf(stage: string): string {
  if (stage === DRAWING) return GREY;
  if (stage === 'build') return colourOf('velocity');
  const stages: readonly string[] = isDrawing(stage) ? DRAW_STAGES : SOLVER_STAGES;
  return stages.includes(stage) ? COLOURS[stages.indexOf(stage) % COLOURS.length] : colourOf('iterations');
}

export function inStageOrder(stages: string[]): string[] {
  return stages.toSorted((a, b) => ORDER.indexOf(a) - ORDER.indexOf(b));
}

export function withDrawingAsOne(stages: Record<string, number>): Record<string, number> {
  const joined = new Map<string, number>();
  for (const [stage, ms] of Object.entries(stages)) {
    const name = isDrawing(stage) ? DRAWING : stage;
    joined.set(name, (joined.get(name) ?? 0) + ms);
  }
  return Object.fromEntries(joined);
}
