import particle from '../../../shaders/gpu/particle.wgsl?raw';
import splatCorner from '../../../shaders/render/splat-corner.wgsl?raw';
import splatSurface from '../../../shaders/render/splat-surface.wgsl?raw';
import foam from '../../../shaders/render/water/foam.wgsl?raw';
import frame from '../../../shaders/render/water/frame.wgsl?raw';
import sky from '../../../shaders/render/water/sky.wgsl?raw';
import smoothing from '../../../shaders/render/water/smoothing.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import splats from '../../../shaders/render/water/splats.wgsl?raw';
import sun from '../../../shaders/render/water/sun.wgsl?raw';
import thickness from '../../../shaders/render/water/thickness.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import { compile, type Kernel } from '../../gpu/kernel';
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
};

/** Nothing in them depends on the scene or the size, so they are compiled once. */
export async function compileSurfaceWith<More extends string>(
  device: GPUDevice,
  more: Record<More, ProgramSource>,
): Promise<SurfacePrograms<More>> {
  const drawing = Object.entries<ProgramSource>({ ...SURFACE, ...more }).map(async ([name, source]) => [
    name,
    await compileProgram(device, source),
  ]);
  const kernel = compile(device, { label: 'foam', sources: [frame, particle, speck, foam] }, 'trapAir');
  return Object.fromEntries(await Promise.all([...drawing, kernel.then((compiled) => ['foam', compiled])]));
}
