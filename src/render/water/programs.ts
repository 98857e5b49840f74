import particle from '../../../shaders/gpu/particle.wgsl?raw';
import splatCorner from '../../../shaders/render/splat-corner.wgsl?raw';
import splatSurface from '../../../shaders/render/splat-surface.wgsl?raw';
import caustics from '../../../shaders/render/water/caustics.wgsl?raw';
import debug from '../../../shaders/render/water/debug.wgsl?raw';
import dye from '../../../shaders/render/water/dye.wgsl?raw';
import foam from '../../../shaders/render/water/foam.wgsl?raw';
import frame from '../../../shaders/render/water/frame.wgsl?raw';
import glass from '../../../shaders/render/water/glass.wgsl?raw';
import present from '../../../shaders/render/water/present.wgsl?raw';
import shading from '../../../shaders/render/water/shading.wgsl?raw';
import smoothing from '../../../shaders/render/water/smoothing.wgsl?raw';
import solids from '../../../shaders/render/water/solids.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import specks from '../../../shaders/render/water/specks.wgsl?raw';
import splats from '../../../shaders/render/water/splats.wgsl?raw';
import sun from '../../../shaders/render/water/sun.wgsl?raw';
import surface from '../../../shaders/render/water/surface.wgsl?raw';
import surroundings from '../../../shaders/render/water/surroundings.wgsl?raw';
import thickness from '../../../shaders/render/water/thickness.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import tone from '../../../shaders/render/water/tone.wgsl?raw';
import { compile, type Kernel } from '../../gpu/kernel';
import { markSource } from '../dyes';
import { compileProgram, type Program, type ProgramSource } from './program';

/** Every device can draw to all of these, and blend and filter those that are not 32-bit. */
export const FORMATS = {
  depth: 'r32float',
  depthBuffer: 'depth32float',
  amounts: 'rgba16float',
  height: 'r16float',
  colour: 'rgba8unorm',
} as const;

/** Along each side of the picture. */
export const TILES = 32;

function blended(format: GPUTextureFormat, operation: GPUBlendOperation, dstFactor: GPUBlendFactor) {
  const both: GPUBlendComponent = { operation, srcFactor: 'one', dstFactor };
  return [{ format, blend: { color: both, alpha: both } }];
}

function sourcesFor(screenFormat: GPUTextureFormat) {
  const plain = (...formats: GPUTextureFormat[]) => formats.map((format) => ({ format }));
  const drawn = (vertex: string, fragment: string, targets: GPUColorTargetState[], ...files: string[]) => {
    return { vertex, fragment, targets, sources: [frame, sun, ...files], constants: { TILES } };
  };
  const screen = (fragment: string, format: GPUTextureFormat, ...files: string[]) => {
    return drawn('wholeScreen', fragment, plain(format), ...files);
  };
  const wet = (fragment: string, format: GPUTextureFormat, ...files: string[]) => {
    return drawn('wetTiles', fragment, plain(format), tiles, ...files);
  };
  const depthStencil = { format: FORMATS.depthBuffer, depthCompare: 'less', depthWriteEnabled: true } as const;
  const summed = blended(FORMATS.amounts, 'add', 'one');
  const greatest = blended(FORMATS.height, 'max', 'one');
  const over = blended(screenFormat, 'add', 'one-minus-src-alpha');
  const lit = [tone, surroundings, surface, shading];
  const spheres = [particle, splatCorner, splatSurface, splats];

  return {
    solids: {
      ...drawn('seenFace', 'solid', plain(FORMATS.depth, FORMATS.depth, FORMATS.colour), solids),
      depthStencil,
    },
    splats: { ...drawn('splat', 'hit', plain(FORMATS.depth), ...spheres), depthStencil },
    smoothing: wet('smoothed', FORMATS.depth, smoothing),
    thickness: drawn('seenDisc', 'share', summed, particle, thickness),
    sunThickness: drawn('sunlitDisc', 'share', summed, particle, thickness),
    dye: drawn('dyedDisc', 'share', summed, particle, thickness, markSource, dye),
    blur: screen('blurred', FORMATS.amounts, particle, thickness),
    solidHeight: drawn('sunlitFace', 'height', greatest, solids),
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

export type Programs = Record<keyof ReturnType<typeof sourcesFor>, Program> & { foam: Kernel };

/** Nothing in them depends on the scene or the size, so they are compiled once. */
export async function compilePrograms(device: GPUDevice, screenFormat: GPUTextureFormat): Promise<Programs> {
  const drawing = Object.entries(sourcesFor(screenFormat)).map(async ([name, source]) => [
    name,
    await compileProgram(device, source),
  ]);
  const kernel = compile(device, { label: 'foam', sources: [frame, particle, speck, foam] }, 'trapAir');
  return Object.fromEntries(await Promise.all([...drawing, kernel.then((compiled) => ['foam', compiled])]));
}
