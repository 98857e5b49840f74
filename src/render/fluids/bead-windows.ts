import { float, screenCoordinate, texture, uniform, uniformArray, varying } from 'three/tsl';
import { Group, Matrix4, type Node, NodeMaterial, QuadMesh, Vector4, type WebGPURenderer } from 'three/webgpu';
import particle from '../../../shaders/gpu/particle.wgsl?raw';
import beadSource from '../../../shaders/render/fluids/bead.wgsl?raw';
import windowSource from '../../../shaders/render/fluids/bead-windows.wgsl?raw';
import tags from '../../../shaders/render/fluids/tags.wgsl?raw';
import throughSource from '../../../shaders/render/fluids/through-beads.wgsl?raw';
import { LIMITS } from '../../scene/limits';
import type { Simulation } from '../../simulation/simulation';
import { type ColourScale, rampOf } from '../colourings';
import { DepthPass } from '../depth-pass';
import type { DrawTimer } from '../draw-timer';
import type { ParticleLook } from '../particle-look';
import { createSplats, type SplatInputs, type Splats } from '../splats';
import type { TankCamera } from '../tank-camera';
import { timeNextPass } from '../three-internals';
import { reachOf } from '../water/frame';
import { shaderFunction } from '../wgsl';

const fluidOf = shaderFunction<'uint'>('fn fluidOf(marks: u32) -> u32 { return fluidIn(marks); }', particle);
const taggedBead = shaderFunction<'vec4'>(beadSource, tags);
const throughBeads = shaderFunction<'vec4'>(throughSource, tags, windowSource);

const perFluid = <Value>(make: () => Value): Value[] => Array.from({ length: LIMITS.fluids }, make);

/**
 * The `particles` view of several fluids. The scene is drawn again without the fluid that is in front at each pixel,
 * and where that uncovers another, it shows through a window in the middle of each bead.
 */
export class BeadWindows {
  readonly screen: QuadMesh;
  private readonly inner: DepthPass;
  private readonly ramps = perFluid(() => new Matrix4());
  /** The colour of a bead's rim, and in alpha how much of it shows: -1 hides the fluid. */
  private readonly rims = perFluid(() => new Vector4());
  private readonly reach = uniform(1);
  private meshes?: { front: Splats['mesh']; inner: Splats['mesh'] };

  constructor(
    private readonly renderer: WebGPURenderer,
    camera: TankCamera,
    private readonly front: DepthPass,
    private readonly look: ParticleLook,
    finished: (pass: DepthPass) => Node<'vec4'>,
  ) {
    this.inner = new DepthPass(renderer, camera, {}, front.scene);
    const fragmentNode = throughBeads({
      front: finished(front),
      inner: finished(this.inner),
      tags: texture(front.target.texture),
      innerTags: texture(this.inner.target.texture),
      depth: texture(front.depth),
      innerDepth: texture(this.inner.depth),
      pixel: screenCoordinate,
      lens: uniform(camera.projectionMatrix),
      reach: this.reach,
    });
    this.screen = new QuadMesh(Object.assign(new NodeMaterial(), { fragmentNode }));
  }

  createSplats(simulation: Simulation): Splats {
    const inFront = texture(this.front.target.texture).load(screenCoordinate).a;
    const [front, inner] = [float(1), inFront].map((frontTag) =>
      createSplats(this.renderer, simulation, (inputs) => this.colourOf(inputs, frontTag)),
    );
    inner.mesh.visible = false;
    this.meshes = { front: front.mesh, inner: inner.mesh };
    this.reach.value = reachOf(simulation);
    return {
      mesh: new Group().add(front.mesh, inner.mesh),
      dispose() {
        for (const splats of [front, inner]) splats.dispose();
      },
    };
  }

  use({ fluids }: ColourScale): void {
    // Where fluids share their colours, the rims tell them apart.
    const shared = fluids[0].stops === fluids[1].stops;
    for (const { index, stops, swatch, hidden } of fluids) {
      this.ramps[index].fromArray(rampOf(stops));
      this.rims[index].fromArray(rampOf([swatch])).w = hidden ? -1 : Number(shared);
    }
  }

  /** Call it after the front pass. */
  drawInner(timer?: DrawTimer): void {
    const { meshes, inner } = this;
    if (!meshes) return;
    inner.target.setSize(this.front.target.width, this.front.target.height);
    [meshes.front.visible, meshes.inner.visible] = [false, true];
    timeNextPass(this.renderer, timer?.timestampWrites('splats'));
    inner.draw();
    [meshes.front.visible, meshes.inner.visible] = [true, false];
  }

  private colourOf(inputs: SplatInputs, frontTag: Node<'float'>): Node<'vec4'> {
    const fluid = varying(fluidOf({ marks: inputs.marks })).setInterpolation('flat', 'either');
    const stops = uniformArray(this.ramps, 'mat4').element(fluid) as unknown as Node<'mat4'>;
    const rim = uniformArray(this.rims, 'vec4').element(fluid);
    const facing = inputs.normal.dot(inputs.toEye);
    return taggedBead({ colour: this.look.colourOf(inputs, stops), rim, facing, fluid, frontTag });
  }
}
