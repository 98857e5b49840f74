import { ExternalTexture, FloatType, HalfFloatType, NearestFilter, type TextureDataType } from 'three/webgpu';
import type { View } from '../../adapt/view';
import type { Scene } from '../../scene/schema';
import { viewOf } from '../camera';
import { hasSeveralFluids } from '../fluid-colours';
import type { Foam } from '../water/foam';
import type { Bindings, Draw } from '../water/program';
import { cleared, createSurface, depthOf, type Pass, pass, TILE_VERTICES } from '../water/surface-passes';
import { compileSurfaceWith, FORMATS, ONE_FLUID } from '../water/surface-programs';
import { type Size, Textures } from '../water/textures';
import { LAYER, type LayerPrograms, layerSources } from './layer-programs';
import { Lens } from './lens';
import { tintingOfOne } from './tinting';

export const LOOK_NAMES = ['liquid', 'particles'] as const;
export type LookName = (typeof LOOK_NAMES)[number];

export async function compileLayers(device: GPUDevice, scene: Scene): Promise<LayerPrograms> {
  if (hasSeveralFluids(scene)) return (await import('../fluids/layers')).compileLayersForSeveral(device);
  return { ...(await compileSurfaceWith(device, ONE_FLUID, layerSources(ONE_FLUID))), createTinting: tintingOfOne };
}

function shared(texture: GPUTexture, type: TextureDataType): ExternalTexture {
  const image = { width: texture.width, height: texture.height };
  const sampling = { minFilter: NearestFilter, magFilter: NearestFilter, generateMipmaps: false };
  return Object.assign(new ExternalTexture(texture), { image, type, ...sampling });
}

/** What one camera sees of the fluid, at one size and in one look: the passes, and the layer that they leave. */
export class CameraLayer {
  readonly lens = new Lens();
  readonly view: View & { depth: GPUTexture };
  readonly body: ExternalTexture;
  readonly face: ExternalTexture;
  /** With several fluids, what lies behind the one in front. */
  readonly inner?: ExternalTexture;
  readonly passes: Pass[];
  private readonly textures: Textures;

  constructor(
    programs: LayerPrograms,
    uniforms: Bindings,
    { simulation, air, specks, speckCount }: Foam,
    readonly size: Size,
    readonly look: LookName,
  ) {
    const { device, scene, scales, particles, capacity } = simulation;
    this.textures = new Textures(device);
    const depthBuffer = this.textures.create('splat depth', FORMATS.depthBuffer, size);
    const [body, face] = LAYER.map((format) => this.textures.create('layer', format, size));
    this.view = { ...viewOf(this.lens), depth: depthBuffer };
    this.body = shared(body, FloatType);
    this.face = shared(face, HalfFloatType);

    const bindings = {
      ...uniforms,
      particles: { buffer: particles },
      air: { buffer: air },
      specks: { buffer: specks },
    };
    const colorAttachments = [cleared(body.createView()), cleared(face.createView())];
    const { innerBeads } = programs;
    const inner = innerBeads && this.textures.create('inner layer', FORMATS.amounts, size);
    this.inner = inner && shared(inner, HalfFloatType);
    const toLayer = (draws: Draw[], depthStencilAttachment?: GPURenderPassDepthStencilAttachment): Pass => {
      return { stage: 'shading', descriptor: { label: 'layer', colorAttachments, depthStencilAttachment }, draws };
    };
    if (look === 'particles') {
      this.passes = [toLayer([programs.beads(bindings, 3 * capacity)], depthOf(depthBuffer, 'clear'))];
      if (!inner) return;
      const frontBeads = this.textures.view('front beads', FORMATS.amounts, size);
      colorAttachments.push(cleared(frontBeads));
      const behind = pass('shading', inner.createView(), innerBeads({ ...bindings, frontBeads }, 3 * capacity));
      behind.descriptor.depthStencilAttachment = depthOf(
        this.textures.create('inner depth', FORMATS.depthBuffer, size),
        'clear',
      );
      this.passes.push(behind);
      return;
    }
    if (inner) colorAttachments.push(cleared(inner.createView()));
    const fineness = Math.hypot(...scene.tank.size) / scales.spacing;
    const plan = { depthBuffer, fineness, counts: { particles: 3 * capacity }, bindings };
    const { targets, passes } = createSurface(programs, this.textures, plan, 'clear');
    // A pixel holds one layer, so the liquid hides the specks behind it and replaces those in front.
    const all = { ...bindings, ...targets, solidDepth: targets.fluidDepth };
    this.passes = [...passes, toLayer([programs.spray(all, 3 * speckCount), programs.liquid(all, TILE_VERTICES)])];
  }

  dispose(): void {
    for (const part of [this.body, this.face, this.inner, this.textures]) part?.dispose();
  }
}
