import { DEBUG_VIEWS, type WaterViewName } from '../views';
import type { Draw } from './program';
import type { Programs } from './programs';
import {
  cleared,
  coarseSize,
  createSurface,
  depthOf,
  NOTHING,
  type Pass,
  pass,
  type SurfacePlan,
  TILE_VERTICES,
} from './surface-passes';
import { FORMATS } from './surface-programs';
import type { Size, Textures } from './textures';

/** Two triangles for each edge of the tank. */
const EDGE_VERTICES = 6 * 12;

export interface Plan extends SurfacePlan {
  view: WaterViewName;
  /** Whether the selection and the dyes are drawn. */
  marked: boolean;
  counts: { particles: number; specks: number; corners: number };
}

function createTargets(textures: Textures, plan: Plan, several: boolean) {
  const { width, height } = plan.depthBuffer;
  const full: Size = [width, height];
  const square = (side: number): Size => [side, side];
  const sunCoarse = square(Math.min(1.6 * plan.fineness, 512));
  const sunFine = square(Math.min(0.75 * Math.min(width, height), 1024));
  return {
    solidDepth: textures.view('solid depth', FORMATS.depth, full),
    solidNormal: textures.view('solid normal', FORMATS.colour, full),
    picture: textures.view('picture', FORMATS.colour, full),
    dye: textures.view('dye', FORMATS.amounts, plan.marked ? coarseSize(plan) : square(1)),
    sunDiscs: textures.view('sunlit discs', FORMATS.amounts, sunCoarse),
    sunThickness: textures.view('sun thickness', FORMATS.amounts, sunCoarse),
    sunPaths: textures.view('sun paths by fluid', FORMATS.amounts, several ? sunCoarse : square(1)),
    sunHeights: textures.view('sun heights by fluid', FORMATS.amounts, several ? sunCoarse : square(1)),
    solidHeight: textures.view('solid height', FORMATS.height, sunFine),
    sunOnFloor: textures.view('sun on the floor', FORMATS.amounts, sunFine),
  };
}

/** The render passes of a frame, in order. The last is to be pointed at the screen. */
export function createPasses(programs: Programs, textures: Textures, plan: Plan): Pass[] {
  const { view, counts } = plan;
  const { sunlitFluids } = programs;
  const fluid = createSurface(programs, textures, plan, 'load');
  const targets = { ...fluid.targets, ...createTargets(textures, plan, Boolean(sunlitFluids)) };
  const { fluidDepth, picture } = targets;
  const all = { ...plan.bindings, ...targets };

  const solids = pass('splats', fluidDepth, programs.solids(all, counts.corners));
  solids.descriptor.colorAttachments.push(cleared(targets.solidDepth, NOTHING), cleared(targets.solidNormal));
  solids.descriptor.depthStencilAttachment = depthOf(plan.depthBuffer, 'clear');

  const surface = [solids, ...fluid.passes];
  if (view !== 'water')
    return [...surface, pass('finish', picture, programs.debug(all, TILE_VERTICES, DEBUG_VIEWS.indexOf(view)))];

  const dye = [
    pass('thickness', targets.discs, programs.dye(all, counts.particles)),
    pass('thickness', targets.dye, programs.blur({ ...all, unblurred: targets.discs })),
  ];
  const sunMap = (target: GPUTextureView, discs: Draw): Pass[] => [
    pass('light', targets.sunDiscs, discs),
    pass('light', target, programs.blur({ ...all, unblurred: targets.sunDiscs })),
  ];
  const sunByFluid = [targets.sunPaths, targets.sunHeights].flatMap((target, variant) =>
    sunlitFluids ? sunMap(target, sunlitFluids(all, counts.particles, variant)) : [],
  );
  return [
    ...surface,
    ...(plan.marked ? dye : []),
    ...sunMap(targets.sunThickness, programs.sunThickness(all, counts.particles)),
    ...sunByFluid,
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
