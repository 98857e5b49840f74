import type { Camera, Object3D } from 'three/webgpu';
import layerSource from '../../../shaders/render/in-scene/layer.wgsl?raw';
import { Buffers, type Uniform } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import { LIMITS } from '../../scene/limits';
import type { Simulation } from '../../simulation/simulation';
import { colourScaleOf, rampOf } from '../colourings';
import type { Shares } from '../fluids/shares';
import { Foam } from '../water/foam';
import { FrameUniforms } from '../water/frame';
import { recordPasses } from '../water/surface-passes';
import type { Size } from '../water/textures';
import { Backdrop } from './backdrop';
import { CameraLayer, type LookName } from './camera-layers';
import type { LayerPrograms } from './layer-programs';

/** A camera's textures are freed once it has sat out this many draws. A cube camera takes six. */
const PATIENCE = 24;

interface Picture {
  layer: CameraLayer;
  backdrop: Backdrop;
  lastDraw: number;
}

const areaOf = ({ size: [width, height] }: CameraLayer): number => width * height;

/**
 * Draws a simulation's layer for any number of cameras. Each has its own textures, since a mirror's picture is taken in
 * the middle of the main one.
 */
export class Painter {
  private readonly pictures = new Map<Camera, Picture>();
  private readonly buffers: Buffers;
  private readonly uniforms: FrameUniforms;
  private readonly placing: Uniform<object>;
  private readonly foam: Foam;
  private readonly shares?: Shares;
  private draws = 0;

  constructor(
    private readonly programs: LayerPrograms,
    private readonly simulation: Simulation,
  ) {
    this.buffers = new Buffers(simulation.device);
    this.uniforms = new FrameUniforms(simulation.device);
    this.placing = this.buffers.uniform('placing', structOf(layerSource, 'Placing'));
    this.foam = new Foam(simulation, programs.foam, this.uniforms);
    this.shares = programs.createShares?.(simulation, this.uniforms);
  }

  /** It submits at once, and so ahead of the renderer, which is still recording. */
  draw(camera: Camera, tank: Object3D, size: Size, look: LookName): Picture {
    const { simulation, uniforms, foam } = this;
    const { device, scene, scales } = simulation;
    const picture = this.pictureFor(camera, size, look);
    const { lens, view, passes } = picture.layer;
    lens.follow(camera, tank, scene.tank.size);
    uniforms.describe(simulation, foam.speckCount, view.depth);
    uniforms.advance(lens, simulation, foam.elapsed);
    const { fluids, high } = colourScaleOf('speed', scene, scales);
    const stops = Array.from({ length: LIMITS.fluids }, (_, k) =>
      rampOf((fluids.find(({ index }) => index === k) ?? fluids[0]).stops),
    );
    this.placing.write({
      toCamera: lens.toCamera.elements,
      normalToCamera: lens.normalToCamera.elements,
      stops,
      topSpeed: high,
    });

    const encoder = device.createCommandEncoder();
    if (look === 'liquid') for (const part of [foam, this.shares]) part?.record(encoder);
    recordPasses(encoder, passes);
    device.queue.submit([encoder.finish()]);
    simulation.observe(this.mainLayer(picture.layer).view);
    return picture;
  }

  dispose(): void {
    for (const camera of this.pictures.keys()) this.forget(camera);
    for (const part of [this.buffers, this.uniforms, this.foam, this.shares]) part?.dispose();
  }

  private pictureFor(camera: Camera, size: Size, look: LookName): Picture {
    const lastDraw = ++this.draws;
    for (const [other, picture] of this.pictures) {
      const { layer } = picture;
      const outgrown = other === camera && (layer.look !== look || layer.size.some((side, k) => side !== size[k]));
      if (outgrown || (other !== camera && lastDraw - picture.lastDraw > PATIENCE)) this.forget(other);
    }
    const picture = this.pictures.get(camera) ?? {
      layer: new CameraLayer(
        this.programs,
        { ...this.uniforms.bindings, ...this.shares?.bindings, placing: this.placing },
        this.foam,
        size,
        look,
      ),
      backdrop: new Backdrop(),
      lastDraw,
    };
    picture.lastDraw = lastDraw;
    this.pictures.set(camera, picture);
    return picture;
  }

  /** DTC and DTVS serve the largest picture, not an inset or a reflection; among equals, the latest. */
  private mainLayer(latest: CameraLayer): CameraLayer {
    let main = latest;
    for (const { layer } of this.pictures.values()) if (areaOf(layer) > areaOf(main)) main = layer;
    return main;
  }

  private forget(camera: Camera): void {
    const picture = this.pictures.get(camera);
    picture?.layer.dispose();
    picture?.backdrop.dispose();
    this.pictures.delete(camera);
  }
}
