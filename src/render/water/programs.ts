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
import type { ProgramSource } from './program';
import {
  blended,
  compileSurfaceWith,
  depthStencil,
  drawn,
  FORMATS,
  plain,
  type SurfacePrograms,
  screen,
  summed,
  wet,
} from './surface-programs';

function sourcesFor(screenFormat: GPUTextureFormat) {
  const greatest = blended(FORMATS.height, 'max', 'one');
  const over = blended(screenFormat, 'add', 'one-minus-src-alpha');
  const placed = [turned, pattern, placements];
  const lit = [tone, ...placed, surroundings, surface, skin, shading];

  return {
    solids: {
      ...drawn('seenFace', 'solid', plain(FORMATS.depth, FORMATS.depth, FORMATS.colour), ...placed, solids),
      depthStencil,
    },
    sunThickness: drawn('sunlitDisc', 'share', summed, particle, thickness),
    dye: drawn('dyedDisc', 'share', summed, particle, thickness, markSource, dye),
    solidHeight: drawn('sunlitFace', 'height', greatest, ...placed, solids),
    floorLight: screen('floorLight', FORMATS.amounts, caustics),
    backdrop: screen('shadedBackdrop', FORMATS.colour, tiles, ...lit),
    shadedSolids: drawn('seenFace', 'shadedSolid', plain(FORMATS.colour), tiles, solids, ...lit),
    fluid: wet('shadedFluid', FORMATS.colour, ...lit),
    glass: drawn('glassEdge', 'glassColour', over, glass),
    debug: wet('exposed', screenFormat, surface, debug),
    present: screen('presented', screenFormat, present),
    specks: drawn('speckDot', 'speckColour', over, tone, speck, specks),
  } satisfies Record<string, ProgramSource>;
}

/** The surface, and the floor, sky and obstacles that the page sets it in. */
export type Programs = SurfacePrograms<keyof ReturnType<typeof sourcesFor>>;

export const compilePrograms = (device: GPUDevice, screenFormat: GPUTextureFormat): Promise<Programs> =>
  compileSurfaceWith(device, sourcesFor(screenFormat));
