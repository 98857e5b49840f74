/** The `particles` view has only `splats` and `finish`. */
export const DRAW_STAGES = ['foam', 'splats', 'thickness', 'light', 'smoothing', 'shading', 'finish'] as const;
export type DrawStage = (typeof DRAW_STAGES)[number];

export interface DrawTimer {
  /**
   * Asked once for each pass, render or compute. A stage may have several passes or none, and its time is their sum.
   * All of them have been submitted when `draw` returns.
   */
  timestampWrites(stage: DrawStage): GPURenderPassTimestampWrites | undefined;
}
