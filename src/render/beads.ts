import { screenCoordinate, texture, uniform } from 'three/tsl';
import { LinearSRGBColorSpace, NodeMaterial, QuadMesh, type WebGPURenderer } from 'three/webgpu';
import finishSource from '../../shaders/render/finish.wgsl?raw';
import type { Simulation } from '../simulation/simulation';
import type { ColourScale } from './colourings';
import { DepthPass } from './depth-pass';
import type { DrawTimer } from './draw-timer';
import { ParticleLook } from './particle-look';
import { createSplats, type Splats } from './splats';
import { BACKDROP, Surroundings } from './surroundings';
import type { TankCamera } from './tank-camera';
import { beginFrame, timeNextPass } from './three-internals';
import { shaderFunction } from './wgsl';

const finish = shaderFunction<'vec4'>(finishSource);

/** The `particles` view: coloured beads in their surroundings, drawn by three.js to its canvas. */
export class Beads {
  readonly surroundings: Surroundings;
  private readonly pass: DepthPass;
  private readonly look = new ParticleLook();
  private readonly hollowReach = uniform(1);
  private readonly screen: QuadMesh;
  private shown?: { simulation: Simulation; splats: Splats };

  constructor(
    private readonly renderer: WebGPURenderer,
    private readonly camera: TankCamera,
  ) {
    // The shaders encode their own colours, which spares three.js's output pass.
    renderer.outputColorSpace = LinearSRGBColorSpace;
    renderer.setClearColor(BACKDROP);
    this.surroundings = new Surroundings(renderer);
    this.pass = new DepthPass(renderer, camera, {});
    this.pass.scene.add(this.surroundings);

    const material = new NodeMaterial();
    material.fragmentNode = finish({
      pixel: screenCoordinate,
      colour: texture(this.pass.target.texture),
      depth: texture(this.pass.depth),
      lens: uniform(camera.projectionMatrix),
      reach: this.hollowReach,
    });
    this.screen = new QuadMesh(material);
  }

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
  }

  /** The size is the canvas's. */
  draw(width: number, height: number, timer?: DrawTimer): void {
    const { renderer, pass } = this;
    if (width !== pass.target.width || height !== pass.target.height) pass.target.setSize(width, height);
    if (this.shown) this.surroundings.follow(this.shown.simulation, this.camera);
    beginFrame(renderer);
    timeNextPass(renderer, timer?.timestampWrites('splats'));
    this.shown?.simulation.observe(pass.draw());
    timeNextPass(renderer, timer?.timestampWrites('finish'));
    this.screen.render(renderer);
  }
}
