import particle from '../../../shaders/gpu/particle.wgsl?raw';
import debugFluids from '../../../shaders/render/fluids/debug.wgsl?raw';
import optics from '../../../shaders/render/fluids/optics.wgsl?raw';
import strata from '../../../shaders/render/fluids/strata.wgsl?raw';
import sunlight from '../../../shaders/render/fluids/sunlight.wgsl?raw';
import sunlitDiscs from '../../../shaders/render/fluids/sunlit-discs.wgsl?raw';
import debug from '../../../shaders/render/water/debug.wgsl?raw';
import skin from '../../../shaders/render/water/skin.wgsl?raw';
import surface from '../../../shaders/render/water/surface.wgsl?raw';
import thickness from '../../../shaders/render/water/thickness.wgsl?raw';
import { type Programs, tintedSources } from '../water/programs';
import { compileEach, compileFoam, drawn, type FluidShaders, summed, wet } from '../water/surface-programs';
import { compileShares } from './shares';

const SHADERS: FluidShaders = { fluids: [strata, sunlight], optics: [strata, sunlight, optics] };

/** The page's programs for several fluids. Those that do not tell fluids apart are the ones in `forOne`. */
export async function compileForSeveral(
  device: GPUDevice,
  screenFormat: GPUTextureFormat,
  forOne: Programs,
): Promise<Programs> {
  const [drawing, foam, createShares] = await Promise.all([
    compileEach(device, {
      ...tintedSources(screenFormat, SHADERS),
      sunlitFluids: drawn('sunlitFluidDisc', 'share', summed, particle, thickness, sunlitDiscs),
      debug: wet('exposedFluids', screenFormat, strata, surface, skin, debug, debugFluids),
    }),
    compileFoam(device, SHADERS),
    compileShares(device),
  ]);
  return { ...forOne, ...drawing, foam, createShares };
}
