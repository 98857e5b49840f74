import type { DrawStage } from '../draw-timer';
import { DEBUG_VIEWS, type WaterViewName } from '../views';
import type { Bindings, Draw } from './program';
import { FORMATS, type Programs, TILES } from './programs';
import type { Size, Textures } from './textures';

/** As in frame.wgsl. */
const NOTHING = [1e30, 0, 0, 0];

/** What is left in the tiles that a stage skips, where that is not 0. */
const BLANKS: Partial<Record<DrawStage, number[]>> = { smoothing: NOTHING, finish: [0, 0, 0, 1] };

/** The number is even, so the result is back in `fluidDepth`. */
const SMOOTHING_PASSES = 6;

/** Two triangles for each tile of the picture, and for each edge of the tank. */
const TILE_VERTICES = 6 * TILES ** 2;
const EDGE_VERTICES = 6 * 12;

export interface Pass {
  stage: DrawStage;
  descriptor: GPURenderPassDescriptor & { colorAttachments: GPURenderPassColorAttachment[] };
  draws: Draw[];
}

export interface Plan {
  view: WaterViewName;
  /** Whether the selection and the dyes are drawn. */
  marked: boolean;
  depthBuffer: GPUTexture;
  /** The tank's diagonal, in spacings. */
  fineness: number;
  /** Vertices to draw. */
  counts: { particles: number; specks: number; corners: number };
  bindings: Bindings;
}

function cleared(view: GPUTextureView, clearValue = [0, 0, 0, 0]): GPURenderPassColorAttachment {
  return { view, loadOp: 'clear', clearValue, storeOp: 'store' };
}

function pass(stage: DrawStage, target: GPUTextureView, ...draws: Draw[]): Pass {
  return { stage, descriptor: { label: stage, colorAttachments: [cleared(target, BLANKS[stage])] }, draws };
}

function createTargets(textures: Textures, { depthBuffer: { width, height }, fineness, marked }: Plan) {
  const target = (label: string, format: GPUTextureFormat, size: Size) =>
    textures.create(label, format, size).createView();
  const full: Size = [width, height];
  // Thickness has no detail finer than a particle, so about two texels for each spacing are enough.
  const shrink = Math.min(0.5, (2.2 * fineness) / Math.min(width, height));
  const coarse: Size = [shrink * width, shrink * height];
  const square = (side: number): Size => [side, side];
  const sunCoarse = square(Math.min(1.6 * fineness, 512));
  const sunFine = square(Math.min(0.75 * Math.min(width, height), 1024));
  return {
    fluidDepth: target('fluid depth', FORMATS.depth, full),
    halfSmoothed: target('half-smoothed depth', FORMATS.depth, full),
    solidDepth: target('solid depth', FORMATS.depth, full),
    solidNormal: target('solid normal', FORMATS.colour, full),
    picture: target('picture', FORMATS.colour, full),
    discs: target('discs', FORMATS.amounts, coarse),
    thickness: target('thickness', FORMATS.amounts, coarse),
    dye: target('dye', FORMATS.amounts, marked ? coarse : square(1)),
    sunDiscs: target('sunlit discs', FORMATS.amounts, sunCoarse),
    sunThickness: target('sun thickness', FORMATS.amounts, sunCoarse),
    solidHeight: target('solid height', FORMATS.height, sunFine),
    sunOnFloor: target('sun on the floor', FORMATS.amounts, sunFine),
  };
}

/** The render passes of a frame, in order. The last is to be pointed at the screen. */
export function createPasses(programs: Programs, textures: Textures, plan: Plan): Pass[] {
  const { view, counts } = plan;
  const targets = createTargets(textures, plan);
  const { fluidDepth, halfSmoothed, picture } = targets;
  const all = { ...plan.bindings, ...targets };

  const depth = { view: plan.depthBuffer.createView(), depthClearValue: 1, depthStoreOp: 'store' } as const;
  const solids = pass('splats', fluidDepth, programs.solids(all, counts.corners));
  solids.descriptor.colorAttachments = [
    cleared(fluidDepth, NOTHING),
    cleared(targets.solidDepth, NOTHING),
    cleared(targets.solidNormal),
  ];
  solids.descriptor.depthStencilAttachment = { ...depth, depthLoadOp: 'clear' };
  const splats = pass('splats', fluidDepth, programs.splats(all, counts.particles));
  splats.descriptor.colorAttachments[0].loadOp = 'load';
  splats.descriptor.depthStencilAttachment = { ...depth, depthLoadOp: 'load' };

  const smoothing = Array.from({ length: SMOOTHING_PASSES }, (_, index) => {
    const [rough, smoother] = index % 2 === 0 ? [fluidDepth, halfSmoothed] : [halfSmoothed, fluidDepth];
    return pass('smoothing', smoother, programs.smoothing({ ...all, rough }, TILE_VERTICES, index));
  });
  const surface = [
    solids,
    splats,
    pass('thickness', targets.discs, programs.thickness(all, counts.particles)),
    pass('thickness', targets.thickness, programs.blur({ ...all, unblurred: targets.discs })),
    ...smoothing,
  ];
  if (view !== 'water')
    return [...surface, pass('finish', picture, programs.debug(all, TILE_VERTICES, DEBUG_VIEWS.indexOf(view)))];

  const dye = [
    pass('thickness', targets.discs, programs.dye(all, counts.particles)),
    pass('thickness', targets.dye, programs.blur({ ...all, unblurred: targets.discs })),
  ];
  return [
    ...surface,
    ...(plan.marked ? dye : []),
    pass('light', targets.sunDiscs, programs.sunThickness(all, counts.particles)),
    pass('light', targets.sunThickness, programs.blur({ ...all, unblurred: targets.sunDiscs })),
    pass('light', targets.solidHeight, programs.solidHeight(all, counts.corners)),
    pass('light', targets.sunOnFloor, programs.floorLight(all)),
    pass(
      'shading',
      picture,
      programs.backdrop(all),
      programs.shadedSolids(all, counts.corners),
      programs.fluid(all, TILE_VERTICES),
    ),
    pass(
      'finish',
      picture,
      programs.present(all),
      programs.glass(all, EDGE_VERTICES),
      programs.specks(all, counts.specks),
    ),
  ];
}
