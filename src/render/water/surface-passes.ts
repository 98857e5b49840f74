import type { DrawStage, DrawTimer } from '../draw-timer';
import { type Bindings, type Draw, recordPass } from './program';
import { FORMATS, type SurfacePrograms, TILES } from './surface-programs';
import type { Size, Textures } from './textures';

/** As in frame.wgsl. */
export const NOTHING = [1e30, 0, 0, 0];

/** What is left in the pixels that a stage skips, where that is not 0. */
const BLANKS: Partial<Record<DrawStage, number[]>> = { splats: NOTHING, smoothing: NOTHING, finish: [0, 0, 0, 1] };

/** The number is even, so the result is back in `fluidDepth`. */
const SMOOTHING_PASSES = 6;

/** Two triangles for each tile of the picture. */
export const TILE_VERTICES = 6 * TILES ** 2;

export interface Pass {
  stage: DrawStage;
  descriptor: GPURenderPassDescriptor & { colorAttachments: GPURenderPassColorAttachment[] };
  draws: Draw[];
}

export interface SurfacePlan {
  depthBuffer: GPUTexture;
  /** The tank's diagonal, in spacings. */
  fineness: number;
  /** Vertices to draw. */
  counts: { particles: number };
  bindings: Bindings;
}

export function cleared(view: GPUTextureView, clearValue = [0, 0, 0, 0]): GPURenderPassColorAttachment {
  return { view, loadOp: 'clear', clearValue, storeOp: 'store' };
}

export function depthOf(buffer: GPUTexture, depthLoadOp: GPULoadOp): GPURenderPassDepthStencilAttachment {
  return { view: buffer.createView(), depthLoadOp, depthClearValue: 1, depthStoreOp: 'store' };
}

export function pass(stage: DrawStage, target: GPUTextureView, ...draws: Draw[]): Pass {
  return { stage, descriptor: { label: stage, colorAttachments: [cleared(target, BLANKS[stage])] }, draws };
}

export function recordPasses(encoder: GPUCommandEncoder, passes: readonly Pass[], timer?: DrawTimer): void {
  for (const { stage, descriptor, draws } of passes) {
    descriptor.timestampWrites = timer?.timestampWrites(stage);
    recordPass(encoder, descriptor, draws);
  }
}

/** Thickness has no detail finer than a particle, so about two texels for each spacing are enough. */
export function coarseSize({ depthBuffer: { width, height }, fineness }: SurfacePlan): Size {
  const shrink = Math.min(0.5, (2.2 * fineness) / Math.min(width, height));
  return [shrink * width, shrink * height];
}

/**
 * The passes that leave the smoothed depth in `fluidDepth`, and what lies along each ray in `thickness`. With `load`,
 * the splats go in among what an earlier pass has drawn to `fluidDepth` and the depth buffer.
 */
export function createSurface(programs: SurfacePrograms, textures: Textures, plan: SurfacePlan, loadOp: GPULoadOp) {
  const { depthBuffer, counts } = plan;
  const full: Size = [depthBuffer.width, depthBuffer.height];
  const targets = {
    fluidDepth: textures.view('fluid depth', FORMATS.depth, full),
    halfSmoothed: textures.view('half-smoothed depth', FORMATS.depth, full),
    discs: textures.view('discs', FORMATS.amounts, coarseSize(plan)),
    thickness: textures.view('thickness', FORMATS.amounts, coarseSize(plan)),
  };
  const { fluidDepth, halfSmoothed, discs, thickness } = targets;
  const all = { ...plan.bindings, ...targets };

  const splats = pass('splats', fluidDepth, programs.splats(all, counts.particles));
  splats.descriptor.colorAttachments[0].loadOp = loadOp;
  splats.descriptor.depthStencilAttachment = depthOf(depthBuffer, loadOp);
  const smoothing = Array.from({ length: SMOOTHING_PASSES }, (_, index) => {
    const [rough, smoother] = index % 2 === 0 ? [fluidDepth, halfSmoothed] : [halfSmoothed, fluidDepth];
    return pass('smoothing', smoother, programs.smoothing({ ...all, rough }, TILE_VERTICES, index));
  });
  const passes = [
    splats,
    pass('thickness', discs, programs.thickness(all, counts.particles)),
    pass('thickness', thickness, programs.blur({ ...all, unblurred: discs })),
    ...smoothing,
  ];
  return { targets, passes };
}
