import { ExternalTexture, FloatType, HalfFloatType, NearestFilter, type TextureDataType } from 'three/webgpu';
import particle from '../../../shaders/gpu/particle.wgsl?raw';
import beads from '../../../shaders/render/in-scene/beads.wgsl?raw';
import layer from '../../../shaders/render/in-scene/layer.wgsl?raw';
import liquid from '../../../shaders/render/in-scene/liquid.wgsl?raw';
import spray from '../../../shaders/render/in-scene/spray.wgsl?raw';
import ramp from '../../../shaders/render/ramp.wgsl?raw';
import splatCorner from '../../../shaders/render/splat-corner.wgsl?raw';
import splatSurface from '../../../shaders/render/splat-surface.wgsl?raw';
import skin from '../../../shaders/render/water/skin.wgsl?raw';
import speck from '../../../shaders/render/water/speck.wgsl?raw';
import specks from '../../../shaders/render/water/specks.wgsl?raw';
import surface from '../../../shaders/render/water/surface.wgsl?raw';
import tiles from '../../../shaders/render/water/tiles.wgsl?raw';
import tone from '../../../shaders/render/water/tone.wgsl?raw';
import type { View } from '../../adapt/view';
import { viewOf } from '../camera';
import { SPLAT_RADIUS } from '../splats';
import type { Foam } from '../water/foam';
import type { Bindings, Draw } from '../water/program';
import { cleared, createSurface, depthOf, type Pass, TILE_VERTICES } from '../water/surface-passes';
import { compileSurfaceWith, depthStencil, drawn, FORMATS, plain } from '../water/surface-programs';
import { type Size, Textures } from '../water/textures';
import { Lens } from './lens';

export const LOOK_NAMES = ['liquid', 'particles'] as const;
export type LookName = (typeof LOOK_NAMES)[number];

/** Of the `Layer` struct's two fields. */
const LAYER = ['rgba32float', 'rgba16float'] as const;

export function compileLayers(device: GPUDevice) {
  const targets = plain(...LAYER);
  const spheres = drawn('bead', 'beadLayer', targets, particle, splatCorner, splatSurface, ramp, layer, beads);
  return compileSurfaceWith(device, {
    liquid: drawn('wetTiles', 'liquidLayer', targets, tiles, surface, skin, layer, liquid),
    spray: drawn('speckDot', 'sprayLayer', targets, tone, speck, specks, layer, spray),
    beads: { ...spheres, constants: { SPLAT_RADIUS }, depthStencil },
  });
}

export type LayerPrograms = Awaited<ReturnType<typeof compileLayers>>;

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
    const toLayer = (draws: Draw[], depthStencilAttachment?: GPURenderPassDepthStencilAttachment): Pass => {
      return { stage: 'shading', descriptor: { label: 'layer', colorAttachments, depthStencilAttachment }, draws };
    };
    if (look === 'particles') {
      this.passes = [toLayer([programs.beads(bindings, 3 * capacity)], depthOf(depthBuffer, 'clear'))];
      return;
    }
    const fineness = Math.hypot(...scene.tank.size) / scales.spacing;
    const plan = { depthBuffer, fineness, counts: { particles: 3 * capacity }, bindings };
    const { targets, passes } = createSurface(programs, this.textures, plan, 'clear');
    // A pixel holds one layer, so the liquid hides the specks behind it and replaces those in front.
    const all = { ...bindings, ...targets, solidDepth: targets.fluidDepth };
    this.passes = [...passes, toLayer([programs.spray(all, 3 * speckCount), programs.liquid(all, TILE_VERTICES)])];
  }

  dispose(): void {
    for (const part of [this.body, this.face, this.textures]) part.dispose();
  }
}
