/** A column that strikes the floor on too long a step. It is 10% compressed at about 0.1 s, and has recovered by 0.2 s. */
export const PLUNGE = {
  tank: { size: [0.1, 1, 0.1] },
  spacing: 0.025,
  blocks: [{ min: [0, 0.1, 0], max: [0.1, 0.6, 0.1], velocity: [0, -1.5, 0] }],
  solver: { timeStep: 0.002, coarse: false, iterations: 2 },
};
