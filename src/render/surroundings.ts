import { cameraPosition, normalWorld, positionWorld, uniform, uv, vec3 } from 'three/tsl';
import {
  BoxGeometry,
  Color,
  DoubleSide,
  Group,
  LinearSRGBColorSpace,
  Mesh,
  type Node,
  NodeMaterial,
  PlaneGeometry,
  Vector3,
} from 'three/webgpu';
import floorSource from '../../shaders/render/floor.wgsl?raw';
import glassSource from '../../shaders/render/glass.wgsl?raw';
import light from '../../shaders/render/light.wgsl?raw';
import obstacleSource from '../../shaders/render/obstacle.wgsl?raw';
import type { Scene } from '../scene/schema';
import { FIXTURE_SHADE } from './fixtures';
import { ObstacleMeshes } from './obstacles';
import { SPLAT_RADIUS } from './splats';
import { shaderFunction } from './wgsl';

/** Our shaders write colours as the screen shows them, so this one must not be converted either. */
export const BACKDROP = new Color().setHex(0x10151d, LinearSRGBColorSpace);

const floorColour = shaderFunction<'vec4'>(floorSource);
const glassColour = shaderFunction<'vec4'>(glassSource);
const obstacleColour = shaderFunction<'vec4'>(obstacleSource, light);

function materialOf(fragmentNode: Node<'vec4'>): NodeMaterial {
  return Object.assign(new NodeMaterial(), { fragmentNode });
}

/** The floor, the glass tank and the obstacles. */
export class Surroundings extends Group {
  /** Of the tank's edges, in pixels. */
  readonly lineWidth = uniform(1);
  readonly obstacles: ObstacleMeshes;
  private readonly tankSize = uniform(new Vector3());
  private readonly pitch = uniform(1);
  private readonly floor: Mesh;
  private readonly glass: Mesh;

  constructor() {
    super();
    const { tankSize, pitch, lineWidth } = this;
    const facing = { normal: normalWorld, toEye: cameraPosition.sub(positionWorld) };

    const ground = floorColour({ point: positionWorld.xz, tankSize, pitch, backdrop: vec3(...BACKDROP.toArray()) });
    this.floor = new Mesh(new PlaneGeometry().rotateX(-Math.PI / 2), materialOf(ground));

    const pane = materialOf(glassColour({ uv: uv(), lineWidth, ...facing }));
    // Glass in the depth buffer would hide the fluid's surface from DTVS.
    pane.setValues({ transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true });
    this.glass = new Mesh(new BoxGeometry(), pane);

    const solid = (shade: number): NodeMaterial => materialOf(obstacleColour({ shade, ...facing }));
    this.obstacles = new ObstacleMeshes(solid(1), solid(FIXTURE_SHADE));
    this.add(this.floor, this.glass, this.obstacles);
  }

  show({ tank }: Scene, spacing: number): void {
    const size = this.tankSize.value.set(...tank.size);
    const diagonal = size.length();
    this.pitch.value = 10 ** Math.round(Math.log10(diagonal / 15));
    this.floor.position.set(size.x / 2, 0, size.z / 2);
    this.floor.scale.setScalar(3 * diagonal);

    // The panes stand clear of the splats beside them, and of the floor.
    const bulge = 2 * (SPLAT_RADIUS - 0.5) * spacing;
    this.glass.scale.set(size.x + bulge, size.y, size.z + bulge);
    this.glass.position.copy(size).multiplyScalar(0.5).y += diagonal / 2000;
  }
}
