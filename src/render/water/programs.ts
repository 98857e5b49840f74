import particle from '../../../shaders/gpu/particle.wgsl?raw';
import pattern from '../../../shaders/render/pattern.wgsl?raw';
import turned from '../../../shaders/render/turned.wgsl?raw';
import caustics from '../../../shaders/render/water/caustics.wgsl?raw';
import debug from '../../../shaders/render/water/debug.wgsl?raw';
import dye from '../../../shaders/render/water/dye.wgsl?raw';
import glass from '../../../shaders/render/water/glass.wgsl?raw';
import placements from '../../../shaders/render/water/placements.wgsl?raw';
import present from '../../../shaders/render/water/present.wgsl?raw';
import shading from '../../../shaders/render/water/shading.wgsl?raw';
import skin from '../../../shaders/render/water/skin.wgsl?raw';
import solids from '../../../shaders/render/water/solids.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import specks from '../../../shaders/render/water/specks.wgsl?raw';
import surface from '../../../shaders/render/water/surface.wgsl?raw';
import surroundings from '../../../shaders/render/water/surroundings.wgsl?raw';
import thickness from '../../../shaders/render/water/thickness.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import tone from '../../../shaders/render/water/tone.wgsl?raw';
import { markSource } from '../dyes';
import type { Program, ProgramSource } from './program';
import {
  blended,
  compileSurfaceWith,
  depthStencil,
  drawn,
  type FluidShaders,
  FORMATS,
  ONE_FLUID,
  plain,
  type SurfacePrograms,
  screen,
  summed,
  wet,
} from './surface-programs';

const placed = [turned, pattern, placements];
const over = (format: GPUTextureFormat) => blended(format, 'add', 'one-minus-src-alpha');

/** The programs that depend on which fluid is where. */
export function tintedSources(screenFormat: GPUTextureFormat, { fluids, optics }: FluidShaders) {
  const lit = [tone, ...placed, ...optics, surroundings, surface, skin, shading];
  return {
    floorLight: screen('floorLight', FORMATS.amounts, ...fluids, caustics),
    shadedSolids: drawn('seenFace', 'shadedSolid', plain(FORMATS.colour), tiles, solids, ...lit),
    backdrop: screen('shadedBackdrop', FORMATS.colour, tiles, ...lit),
    fluid: wet('shadedFluid', FORMATS.colour, ...lit),
    specks: drawn('speckDot', 'speckColour', over(screenFormat), ...fluids, tone, speck, specks),
  } satisfies Record<string, ProgramSource>;
}

function sourcesFor(screenFormat: GPUTextureFormat) {
  const greatest = blended(FORMATS.height, 'max', 'one');
  return {
    solids: {
      ...drawn('seenFace', 'solid', plain(FORMATS.depth, FORMATS.depth, FORMATS.colour), ...placed, solids),
      depthStencil,
    },
    sunThickness: drawn('sunlitDisc', 'share', summed, particle, thickness),
    dye: drawn('dyedDisc', 'share', summed, particle, thickness, markSource, dye),
    solidHeight: drawn('sunlitFace', 'height', greatest, ...placed, solids),
    glass: drawn('glassEdge', 'glassColour', over(screenFormat), glass),
    debug: wet('exposed', screenFormat, surface, debug),
    present: screen('presented', screenFormat, present),
    ...tintedSources(screenFormat, ONE_FLUID),
  } satisfies Record<string, ProgramSource>;
}

/** The surface, and the floor, sky and obstacles that the page sets it in. */
export type Programs = SurfacePrograms<keyof ReturnType<typeof sourcesFor>> & { sunlitFluids?: Program };

export const compilePrograms = (device: GPUDevice, screenFormat: GPUTextureFormat): Promise<Programs> =>
  compileSurfaceWith(device, ONE_FLUID, sourcesFor(screenFormat));
