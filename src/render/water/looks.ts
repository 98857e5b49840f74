import type { Scene, Vector } from '../../scene/schema';

/** The `Look` struct of frame.wgsl, which gives the units. */
export interface Look {
  absorption: Vector;
  turbidity: number;
  glow: Vector;
  index: number;
  froth: Vector;
  foaming: number;
  smoothing: number;
  tint: number;
  ripples: number;
}

export const LOOKS: Record<Scene['fluid']['preset'], Look> = {
  water: {
    absorption: [5, 1.25, 0.5],
    turbidity: 0.1,
    glow: [0.001, 0.055, 0.13],
    index: 1.333,
    froth: [0.92, 0.97, 1],
    foaming: 1,
    smoothing: 3.5,
    tint: 0.08,
    ripples: 0.065,
  },
  oil: {
    absorption: [0.35, 1.35, 11],
    turbidity: 0.15,
    glow: [0.3, 0.125, 0.002],
    index: 1.47,
    froth: [1, 0.8, 0.35],
    foaming: 0.1,
    smoothing: 4.5,
    tint: 0.35,
    ripples: 0,
  },
  jelly: {
    absorption: [0.7, 13, 9],
    turbidity: 0.7,
    glow: [0.3, 0.003, 0.016],
    index: 1.42,
    froth: [1, 0.5, 0.6],
    foaming: 0,
    smoothing: 4.5,
    tint: 0.2,
    ripples: 0,
  },
  honey: {
    absorption: [0.45, 2.1, 20],
    turbidity: 0.35,
    glow: [0.5, 0.24, 0.004],
    index: 1.49,
    froth: [1, 0.75, 0.3],
    foaming: 0,
    smoothing: 4.5,
    tint: 0.4,
    ripples: 0,
  },
};
