import { screenCoordinate, texture, uniform } from 'three/tsl';
import { LinearSRGBColorSpace, type Node, NodeMaterial, QuadMesh, type WebGPURenderer } from 'three/webgpu';
import finishSource from '../../shaders/render/finish.wgsl?raw';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import type { ColourScale } from './colourings';
import { DepthPass } from './depth-pass';
import type { DrawTimer } from './draw-timer';
import { hasSeveralFluids } from './fluid-colours';
import type { BeadWindows } from './fluids/bead-windows';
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
  private shown?: { simulation: Simulation; colours: ColourScale; splats: Splats; windows?: BeadWindows };
  private windows?: BeadWindows;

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

    this.screen = new QuadMesh(Object.assign(new NodeMaterial(), { fragmentNode: this.finished(this.pass) }));
  }

  /** Fetches what a scene of several fluids needs. Until then they are all drawn as the first. */
  async load(scene: Scene): Promise<void> {
    if (this.windows || !hasSeveralFluids(scene)) return;
    const { BeadWindows } = await import('./fluids/bead-windows');
    this.windows ??= new BeadWindows(this.renderer, this.camera, this.pass, this.look, (pass) => this.finished(pass));
    if (this.shown) this.show(this.shown.simulation, this.shown.colours);
  }

  show(simulation: Simulation, colours: ColourScale): void {
    const windows = colours.fluids.length > 1 ? this.windows : undefined;
    if (simulation !== this.shown?.simulation || windows !== this.shown.windows) {
      this.shown?.splats.mesh.removeFromParent();
      this.shown?.splats.dispose();
      const splats = windows?.createSplats(simulation) ?? createSplats(this.renderer, simulation, this.look.colourOf);
      this.shown = { simulation, colours, splats, windows };
      this.pass.scene.add(splats.mesh);
    }
    this.shown.colours = colours;
    windows?.use(colours);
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
    this.shown?.windows?.drawInner(timer);
    timeNextPass(renderer, timer?.timestampWrites('finish'));
    (this.shown?.windows?.screen ?? this.screen).render(renderer);
  }

  private finished({ target, depth }: DepthPass): Node<'vec4'> {
    return finish({
      pixel: screenCoordinate,
      colour: texture(target.texture),
      depth: texture(depth),
      lens: uniform(this.camera.projectionMatrix),
      reach: this.hollowReach,
    });
  }
}
