import particle from '../../../shaders/gpu/particle.wgsl?raw';
import beads from '../../../shaders/render/in-scene/beads.wgsl?raw';
import layer from '../../../shaders/render/in-scene/layer.wgsl?raw';
import liquid from '../../../shaders/render/in-scene/liquid.wgsl?raw';
import spray from '../../../shaders/render/in-scene/spray.wgsl?raw';
import ramp from '../../../shaders/render/ramp.wgsl?raw';
import splatCorner from '../../../shaders/render/splat-corner.wgsl?raw';
import splatSurface from '../../../shaders/render/splat-surface.wgsl?raw';
import skin from '../../../shaders/render/water/skin.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import specks from '../../../shaders/render/water/specks.wgsl?raw';
import surface from '../../../shaders/render/water/surface.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import tone from '../../../shaders/render/water/tone.wgsl?raw';
import { SPLAT_RADIUS } from '../splats';
import type { Program } from '../water/program';
import { depthStencil, drawn, type FluidShaders, plain, type SurfacePrograms } from '../water/surface-programs';
import type { Tinting } from './tinting';

/** Of the `Layer` struct's two fields. */
export const LAYER = ['rgba32float', 'rgba16float'] as const;

export function layerSources({ fluids }: FluidShaders) {
  const targets = plain(...LAYER);
  const spheres = drawn('bead', 'beadLayer', targets, particle, splatCorner, splatSurface, ramp, layer, beads);
  return {
    liquid: drawn('wetTiles', 'liquidLayer', targets, ...fluids, tiles, surface, skin, layer, liquid),
    spray: drawn('speckDot', 'sprayLayer', targets, ...fluids, tone, speck, specks, layer, spray),
    beads: { ...spheres, constants: { SPLAT_RADIUS }, depthStencil },
  };
}

export type LayerPrograms = SurfacePrograms<keyof ReturnType<typeof layerSources>> & {
  createTinting(): Tinting;
  /** Only for several fluids, whose other programs draw to a third target too. */
  innerBeads?: Program;
};
