import { screenCoordinate, texture, uniform } from 'three/tsl';
import { LinearSRGBColorSpace, NodeMaterial, QuadMesh, type WebGPURenderer } from 'three/webgpu';
import finishSource from '../../shaders/render/finish.wgsl?raw';
import type { Simulation } from '../simulation/simulation';
import { createCamera, setAspect } from './camera';
import type { ColourScale } from './colourings';
import { DepthPass } from './depth-pass';
import type { DrawTimer } from './draw-timer';
import { ParticleLook } from './particle-look';
import { createSplats, type Splats } from './splats';
import { BACKDROP, Surroundings } from './surroundings';
import { beginFrame, createRenderer, timeNextPass } from './three-internals';
import { shaderFunction } from './wgsl';

export { DRAW_STAGES, type DrawStage, type DrawTimer, MOST_DRAW_PASSES } from './draw-timer';

const finish = shaderFunction<'vec4'>(finishSource);

/** Draws a simulation in its surroundings, and shows it the depth for DTVS. */
export class Stage {
  readonly camera = createCamera(1);
  /** True from any change until the next `draw`. */
  stale = true;
  /** While it is true, the resolution scale stays as it is. */
  holdScale = false;

  private readonly pass: DepthPass;
  private readonly look = new ParticleLook();
  private readonly surroundings = new Surroundings();
  private readonly hollowReach = uniform(1);
  private readonly screen: QuadMesh;
  private shown?: { simulation: Simulation; splats: Splats };
  private width = 1;
  private height = 1;

  static async create(device: GPUDevice, canvas: HTMLCanvasElement): Promise<Stage> {
    return new Stage(await createRenderer(device, canvas));
  }

  private constructor(private readonly renderer: WebGPURenderer) {
    // The shaders encode their own colours, which spares three.js's output pass.
    renderer.outputColorSpace = LinearSRGBColorSpace;
    renderer.setClearColor(BACKDROP);
    this.pass = new DepthPass(renderer, this.camera, {});
    this.pass.scene.add(this.surroundings);

    const material = new NodeMaterial();
    material.fragmentNode = finish({
      pixel: screenCoordinate,
      colour: texture(this.pass.target.texture),
      depth: texture(this.pass.depth),
      lens: uniform(this.camera.projectionMatrix),
      reach: this.hollowReach,
    });
    this.screen = new QuadMesh(material);
  }

  /** Call it for a new simulation, and again when its scene or the colours change. */
  show(simulation: Simulation, colours: ColourScale): void {
    if (simulation !== this.shown?.simulation) {
      this.shown?.splats.mesh.removeFromParent();
      this.shown?.splats.dispose();
      this.shown = { simulation, splats: createSplats(this.renderer, simulation, this.look.colourOf) };
      this.pass.scene.add(this.shown.splats.mesh);
    }
    const { scene, scales } = simulation;
    this.look.use(colours);
    this.surroundings.show(scene, scales.spacing);
    this.hollowReach.value = scales.spacing + Math.hypot(...scene.tank.size) / 30;
    this.stale = true;
  }

  /**
   * In CSS pixels; `shift` moves the centre of the picture to the left. The size takes effect in the next `draw`, since
   * steps until then still read the old depth.
   */
  resize(width: number, height: number, pixelRatio: number, shift = 0): void {
    this.width = Math.max(1, Math.round(width * pixelRatio));
    this.height = Math.max(1, Math.round(height * pixelRatio));
    this.camera.setViewOffset(this.width, this.height, shift * pixelRatio, 0, this.width, this.height);
    setAspect(this.camera, this.width / this.height);
    this.surroundings.lineWidth.value = Math.max(0.8 * pixelRatio, 0.7);
    this.stale = true;
  }

  draw(timer?: DrawTimer): void {
    const { renderer, pass, width, height } = this;
    if (width !== pass.target.width || height !== pass.target.height) {
      renderer.setSize(width, height, false);
      pass.target.setSize(width, height);
    }
    beginFrame(renderer);
    timeNextPass(renderer, timer?.timestampWrites('splats'));
    this.shown?.simulation.observe(pass.draw());
    timeNextPass(renderer, timer?.timestampWrites('finish'));
    this.screen.render(renderer);
    this.stale = false;
  }
}
