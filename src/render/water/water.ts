import type { PerspectiveCamera } from 'three/webgpu';
import type { View } from '../../adapt/view';
import { Buffers } from '../../gpu/buffers';
import type { Scene } from '../../scene/schema';
import type { Simulation } from '../../simulation/simulation';
import { viewOf } from '../camera';
import type { DrawTimer } from '../draw-timer';
import { hasSeveralFluids } from '../fluid-colours';
import type { Shares } from '../fluids/shares';
import { shapesOf } from '../obstacles';
import { TankCamera } from '../tank-camera';
import type { WaterViewName } from '../views';
import { Foam } from './foam';
import { FrameUniforms } from './frame';
import { createPasses } from './passes';
import { compilePrograms, type Programs } from './programs';
import { Solids } from './solids';
import { type Pass, recordPasses } from './surface-passes';
import { FORMATS } from './surface-programs';
import { Textures } from './textures';

/** Draws a simulation as a liquid, to any texture, and shows it the splats' depth for DTVS. It needs no canvas. */
export class Water {
  view: WaterViewName = 'water';
  /** Whether to draw the selection and the dyes, which takes two more passes. */
  marked = false;

  private readonly inTank = new TankCamera();
  private readonly uniforms: FrameUniforms;
  private readonly seen: View;
  /** Apart from the other targets, since simulations go on reading it: only a new size replaces it. */
  private readonly depthBuffers: Textures;
  private readonly targets: Textures;
  private readonly geometry: Buffers;
  private programs: Programs;
  private compilingSeveral?: Promise<Programs>;
  private forSeveral?: Programs;
  private foam?: Foam;
  private shares?: Shares;
  private solids?: Solids;
  private passes: Pass[] = [];
  private planned?: { view: WaterViewName; marked: boolean; shapes: string; scene: Scene };

  /** The camera stands in the room. `format` is that of the textures to be drawn to. */
  static async create(device: GPUDevice, camera: PerspectiveCamera, format: GPUTextureFormat): Promise<Water> {
    return new Water(device, camera, format, await compilePrograms(device, format));
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly camera: PerspectiveCamera,
    private readonly format: GPUTextureFormat,
    private readonly forOne: Programs,
  ) {
    this.programs = forOne;
    this.uniforms = new FrameUniforms(device);
    this.seen = viewOf(this.inTank);
    this.depthBuffers = new Textures(device);
    this.targets = new Textures(device);
    this.geometry = new Buffers(device);
  }

  /** Fetches and compiles what a scene of several fluids needs. Until then they are all drawn as the first. */
  async load(scene: Scene): Promise<void> {
    if (!hasSeveralFluids(scene)) return;
    this.compilingSeveral ??= import('../fluids/programs').then(({ compileForSeveral }) =>
      compileForSeveral(this.device, this.format, this.forOne),
    );
    this.forSeveral = await this.compilingSeveral;
  }

  draw(simulation: Simulation, screen: GPUTexture, timer?: DrawTimer): void {
    const foam = this.prepare(simulation, screen);
    this.solids?.follow(simulation);
    this.uniforms.placeRoom(this.inTank.follow(this.camera, simulation));
    this.uniforms.advance(this.inTank, simulation, foam.elapsed);

    const encoder = this.device.createCommandEncoder();
    foam.record(encoder, timer);
    this.shares?.record(encoder, timer);
    this.passes[this.passes.length - 1].descriptor.colorAttachments[0].view = screen.createView();
    recordPasses(encoder, this.passes, timer);
    this.device.queue.submit([encoder.finish()]);
    simulation.observe(this.seen);
  }

  /** It destroys the depth, so a simulation with DTVS must observe another before its next step. */
  dispose(): void {
    for (const part of [this.uniforms, this.depthBuffers, this.targets, this.geometry, this.foam, this.shares])
      part?.dispose();
  }

  /** Makes anew whatever no longer fits. In a steady frame that is nothing. */
  private prepare(simulation: Simulation, screen: GPUTexture): Foam {
    const { seen, view, marked } = this;
    const { scene } = simulation;
    if (seen.depth?.width !== screen.width || seen.depth.height !== screen.height) {
      this.depthBuffers.dispose();
      seen.depth = this.depthBuffers.create('splat depth', FORMATS.depthBuffer, [screen.width, screen.height]);
      this.planned = undefined;
    }
    const programs = this.forSeveral && hasSeveralFluids(scene) ? this.forSeveral : this.forOne;
    if (this.foam?.simulation !== simulation || programs !== this.programs) {
      for (const part of [this.foam, this.shares]) part?.dispose();
      this.programs = programs;
      this.foam = new Foam(simulation, programs.foam, this.uniforms);
      this.shares = programs.createShares?.(simulation, this.uniforms);
      this.planned = undefined;
    }
    if (this.planned?.view !== view || this.planned.marked !== marked) this.planned = undefined;
    if (this.planned?.scene !== scene) {
      const shapes = shapesOf(scene);
      if (this.planned?.shapes !== shapes) this.plan(this.foam, seen.depth);
      this.uniforms.describe(simulation, this.foam.speckCount, screen);
      this.planned = { view, marked, shapes, scene };
    }
    return this.foam;
  }

  private plan({ simulation, air, specks, speckCount }: Foam, depthBuffer: GPUTexture): void {
    const { scene, scales, particles, capacity } = simulation;
    this.targets.dispose();
    // A large mesh takes long to lay out, and the picture's size changes often.
    if (this.solids?.shapes !== shapesOf(scene)) {
      this.geometry.dispose();
      this.solids = new Solids(this.geometry, scene);
    }
    const { corners, placements, cornerCount } = this.solids;
    const buffers = Object.entries({ particles, air, specks, corners, placements });
    this.passes = createPasses(this.programs, this.targets, {
      view: this.view,
      marked: this.marked,
      depthBuffer,
      fineness: Math.hypot(...scene.tank.size) / scales.spacing,
      counts: { particles: 3 * capacity, specks: 3 * speckCount, corners: cornerCount },
      bindings: {
        ...this.uniforms.bindings,
        ...this.shares?.bindings,
        ...Object.fromEntries(buffers.map(([name, buffer]) => [name, { buffer }])),
      },
    });
  }
}
