import { cameraPosition, normalWorld, positionWorld, uniform, uv, vec3, vec4 } from 'three/tsl';
import {
  BoxGeometry,
  Color,
  CustomBlending,
  DoubleSide,
  Group,
  LinearSRGBColorSpace,
  Matrix4,
  Mesh,
  type Node,
  NodeMaterial,
  OneFactor,
  PlaneGeometry,
  Vector3,
  type WebGPURenderer,
  ZeroFactor,
} from 'three/webgpu';
import floorSource from '../../shaders/render/floor.wgsl?raw';
import glassSource from '../../shaders/render/glass.wgsl?raw';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import { ObstacleMeshes } from './obstacle-meshes';
import { SPLAT_RADIUS } from './splats';
import type { TankCamera } from './tank-camera';
import { shaderFunction } from './wgsl';

/** Our shaders write colours as the screen shows them, so this one must not be converted either. */
export const BACKDROP = new Color().setHex(0x10151d, LinearSRGBColorSpace);

const floorColour = shaderFunction<'vec4'>(floorSource);
const glassColour = shaderFunction<'vec4'>(glassSource);

function materialOf(fragmentNode: Node<'vec4'>): NodeMaterial {
  return Object.assign(new NodeMaterial(), { fragmentNode });
}

/** The room's floor, the glass tank and the obstacles, in the tank's frame. */
export class Surroundings extends Group {
  /** Of the tank's edges, in pixels. */
  readonly lineWidth = uniform(1);
  private readonly obstacles: ObstacleMeshes;
  private readonly tankSize = uniform(new Vector3());
  private readonly pitch = uniform(1);
  private readonly toRoom = uniform(new Matrix4());
  /** 1 while the tank stays in its place on the floor. */
  private readonly standing = uniform(1);
  private readonly room = new Group();
  private readonly floor: Mesh;
  /** The floor of a tank that moves. */
  private readonly base: Mesh;
  private readonly glass: Mesh;

  constructor(renderer: WebGPURenderer) {
    super();
    const { tankSize, pitch, lineWidth } = this;
    const facing = { normal: normalWorld, toEye: cameraPosition.sub(positionWorld) };

    const ground = (point: Node<'vec2'>, footprint: Node<'float'> | number): Mesh => {
      const colour = floorColour({ point, tankSize, footprint, pitch, backdrop: vec3(...BACKDROP.toArray()) });
      return new Mesh(new PlaneGeometry().rotateX(-Math.PI / 2), materialOf(colour));
    };
    this.floor = ground(this.toRoom.mul(vec4(positionWorld, 1)).xz, this.standing);
    this.base = ground(positionWorld.xz, 1);
    this.room.add(this.floor).matrixAutoUpdate = false;

    const pane = materialOf(glassColour({ uv: uv(), lineWidth, ...facing }));
    // Glass in the depth buffer would hide the fluid's surface from DTVS.
    pane.setValues({ transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true });
    // The picture's alpha says which fluid is in front.
    pane.setValues({ blending: CustomBlending, blendSrcAlpha: ZeroFactor, blendDstAlpha: OneFactor });
    this.glass = new Mesh(new BoxGeometry(), pane);

    this.obstacles = new ObstacleMeshes(renderer, { lit: true });
    this.add(this.room, this.base, this.glass, this.obstacles);
  }

  show({ tank }: Scene, spacing: number): void {
    const size = this.tankSize.value.set(...tank.size);
    const diagonal = size.length();
    this.pitch.value = 10 ** Math.round(Math.log10(diagonal / 15));
    this.floor.position.set(size.x / 2, 0, size.z / 2);
    this.floor.scale.setScalar(3 * diagonal);
    this.base.position.copy(this.floor.position);
    this.base.scale.copy(size);
    this.base.visible = tank.motion !== undefined;
    this.standing.value = Number(!this.base.visible);

    // The panes stand clear of the splats beside them, and of the floor.
    const bulge = 2 * (SPLAT_RADIUS - 0.5) * spacing;
    this.glass.scale.set(size.x + bulge, size.y, size.z + bulge);
    this.glass.position.copy(size).multiplyScalar(0.5).y += diagonal / 2000;
  }

  /** It creates nothing, so a frame can call it. */
  follow(simulation: Simulation, { toRoom, fromRoom, floorLevel }: TankCamera): void {
    this.obstacles.show(simulation);
    this.toRoom.value.copy(toRoom);
    this.room.matrix.copy(fromRoom);
    this.room.matrixWorldNeedsUpdate = true;
    this.floor.position.y = floorLevel;
  }
}
