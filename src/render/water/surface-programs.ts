import particle from '../../../shaders/gpu/particle.wgsl?raw';
import splatCorner from '../../../shaders/render/splat-corner.wgsl?raw';
import splatSurface from '../../../shaders/render/splat-surface.wgsl?raw';
import foam from '../../../shaders/render/water/foam.wgsl?raw';
import frame from '../../../shaders/render/water/frame.wgsl?raw';
import oneFluid from '../../../shaders/render/water/one-fluid.wgsl?raw';
import sky from '../../../shaders/render/water/sky.wgsl?raw';
import smoothing from '../../../shaders/render/water/smoothing.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import splats from '../../../shaders/render/water/splats.wgsl?raw';
import sun from '../../../shaders/render/water/sun.wgsl?raw';
import thickness from '../../../shaders/render/water/thickness.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import { compile, type Kernel } from '../../gpu/kernel';
import type { Simulation } from '../../simulation/simulation';
import type { Shares } from '../fluids/shares';
import type { FrameUniforms } from './frame';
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

export const plain = (...formats: GPUTextureFormat[]): GPUColorTargetState[] => formats.map((format) => ({ format }));

export function blended(format: GPUTextureFormat, operation: GPUBlendOperation, dstFactor: GPUBlendFactor) {
  const both: GPUBlendComponent = { operation, srcFactor: 'one', dstFactor };
  return [{ format, blend: { color: both, alpha: both } }];
}

export function drawn(
  vertex: string,
  fragment: string,
  targets: GPUColorTargetState[],
  ...files: string[]
): ProgramSource {
  return { vertex, fragment, targets, sources: [frame, sky, sun, ...files], constants: { TILES } };
}

export const screen = (fragment: string, format: GPUTextureFormat, ...files: string[]): ProgramSource =>
  drawn('wholeScreen', fragment, plain(format), ...files);

export const wet = (fragment: string, format: GPUTextureFormat, ...files: string[]): ProgramSource =>
  drawn('wetTiles', fragment, plain(format), tiles, ...files);

export const depthStencil = { format: FORMATS.depthBuffer, depthCompare: 'less', depthWriteEnabled: true } as const;
export const summed = blended(FORMATS.amounts, 'add', 'one');
const spheres = [particle, splatCorner, splatSurface, splats];

/** What finds the fluid's surface and thickness, however it is then shaded. */
const SURFACE = {
  splats: { ...drawn('splat', 'hit', plain(FORMATS.depth), ...spheres), depthStencil },
  smoothing: wet('smoothed', FORMATS.depth, smoothing),
  thickness: drawn('seenDisc', 'share', summed, particle, thickness),
  blur: screen('blurred', FORMATS.amounts, particle, thickness),
};

export type SurfacePrograms<More extends string = never> = Record<keyof typeof SURFACE | More, Program> & {
  foam: Kernel;
  /** Only for several fluids. */
  createShares?: (simulation: Simulation, uniforms: FrameUniforms) => Shares;
};

/** The files that tell the others which fluid is where. Those for several fluids load on demand. */
export interface FluidShaders {
  /** They give `lookOf`, `fluidAt` and `sunlightLeft`. */
  fluids: string[];
  /** They give `lightAlong` too. */
  optics: string[];
}

export const ONE_FLUID: FluidShaders = { fluids: [oneFluid], optics: [oneFluid] };

export async function compileEach<Name extends string>(
  device: GPUDevice,
  sources: Record<Name, ProgramSource>,
): Promise<Record<Name, Program>> {
  const entries = Object.entries<ProgramSource>(sources);
  return Object.fromEntries(
    await Promise.all(entries.map(async ([name, source]) => [name, await compileProgram(device, source)])),
  );
}

export const compileFoam = (device: GPUDevice, { fluids }: FluidShaders): Promise<Kernel> =>
  compile(device, { label: 'foam', sources: [frame, sky, particle, ...fluids, speck, foam] }, 'trapAir');

/** Nothing in them depends on the size, or on more of the scene than whether it has several fluids. */
export async function compileSurfaceWith<More extends string>(
  device: GPUDevice,
  shaders: FluidShaders,
  more: Record<More, ProgramSource>,
): Promise<SurfacePrograms<More>> {
  const [drawing, foam] = await Promise.all([
    compileEach(device, { ...SURFACE, ...more }),
    compileFoam(device, shaders),
  ]);
  return { ...drawing, foam } as SurfacePrograms<More>;
}
