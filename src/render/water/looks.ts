import { Color } from 'three/webgpu';
import { fluidsInUse, fluidsOf } from '../../scene/fluids';
import type { Scene, Vector } from '../../scene/schema';
import { dyesOf } from '../fluid-colours';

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

/** The `Looks` struct of frame.wgsl. */
export interface Looks {
  byFluid: Look[];
  foamiest: number;
}

const LOOKS: Record<Scene['fluid']['preset'], Look> = {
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

/** White light takes a dye's colour in this many reaches of the fluid. */
const DYE_DEPTH = 0.5;

/** It keeps the preset's gloss, foam and cloudiness. */
function dyed(look: Look, dye: string): Look {
  const colour = new Color(dye).toArray();
  const each = (part: (level: number) => number) => colour.map(part) as Vector;
  return {
    ...look,
    absorption: each((level) => 0.3 - Math.log(Math.max(level, 0.004)) / DYE_DEPTH),
    glow: each((level) => level * Math.max(...look.glow, 0.25)),
    froth: each((level) => 0.65 + 0.35 * level),
    tint: Math.max(look.tint, 0.2),
  };
}

export function looksOf(scene: Scene): Looks {
  const dyes = dyesOf(scene);
  const all = fluidsOf(scene).map(({ preset }, k) => (dyes[k] ? dyed(LOOKS[preset], dyes[k]) : LOOKS[preset]));
  const used = fluidsInUse(scene).map(({ index }) => index);
  if (used.length === 1) return { byFluid: [all[used[0]]], foamiest: 0 };
  return { byFluid: all, foamiest: used.sort((a, b) => all[b].foaming - all[a].foaming)[0] };
}
