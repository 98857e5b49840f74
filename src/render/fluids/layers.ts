import beadLayers from '../../../shaders/render/fluids/bead-layers.wgsl?raw';
import beadWindow from '../../../shaders/render/fluids/bead-windows.wgsl?raw';
import layers from '../../../shaders/render/fluids/layers.wgsl?raw';
import liquidLayers from '../../../shaders/render/fluids/liquid-layers.wgsl?raw';
import sprayLayers from '../../../shaders/render/fluids/spray-layers.wgsl?raw';
import strata from '../../../shaders/render/fluids/strata.wgsl?raw';
import { LAYER, type LayerPrograms, layerSources } from '../in-scene/layer-programs';
import type { ProgramSource } from '../water/program';
import { compileSurfaceWith, type FluidShaders, FORMATS, plain } from '../water/surface-programs';
import { compileShares } from './shares';
import { tintingOfSeveral } from './tinting';

const SHADERS: FluidShaders = { fluids: [strata], optics: [] };

function extended(source: ProgramSource, fragment: string, ...files: string[]): ProgramSource {
  return { ...source, fragment, sources: [...source.sources, ...files], targets: plain(...LAYER, FORMATS.amounts) };
}

/** The programs that draw several fluids in someone else's scene. */
export async function compileLayersForSeveral(device: GPUDevice): Promise<LayerPrograms> {
  const { liquid, spray, beads } = layerSources(SHADERS);
  const [programs, createShares] = await Promise.all([
    compileSurfaceWith(device, SHADERS, {
      liquid: extended(liquid, 'liquidLayers', layers, liquidLayers),
      spray: extended(spray, 'sprayLayers', layers, sprayLayers),
      beads: extended(beads, 'frontBead', beadWindow, beadLayers),
      innerBeads: { ...extended(beads, 'innerBead', beadWindow, beadLayers), targets: plain(FORMATS.amounts) },
    }),
    compileShares(device),
  ]);
  return { ...programs, createShares, createTinting: tintingOfSeveral };
}
