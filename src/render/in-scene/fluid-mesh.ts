import { BoxGeometry, type Camera, Mesh, type Scene, Vector3, Vector4, type WebGPURenderer } from 'three/webgpu';
import type { Simulation } from '../../simulation/simulation';
import { reachOf } from '../water/frame';
import { looksOf } from '../water/looks';
import type { Size } from '../water/textures';
import type { LookName } from './camera-layers';
import type { LayerPrograms } from './layer-programs';
import { LayerMaterial } from './material';
import { Painter } from './painter';

const area = new Vector4();

function viewportOf(renderer: WebGPURenderer): Size {
  const target = renderer.getRenderTarget();
  if (target) area.copy(target.viewport);
  else renderer.getViewport(area).multiplyScalar(renderer.getPixelRatio());
  return [Math.floor(area.width), Math.floor(area.height)];
}

interface FluidMesh {
  /** A box in the tank's coordinates, which draws the fluid inside it. */
  mesh: Mesh;
  dispose(): void;
}

/**
 * The fluid as an object of someone else's scene. It sets nothing on the renderer. While `lookNow` gives no look, it
 * draws nothing.
 */
export function createFluidMesh(
  renderer: WebGPURenderer,
  programs: LayerPrograms,
  simulation: Simulation,
  lookNow: () => LookName | undefined,
): FluidMesh {
  const { size } = simulation.scene.tank;
  const middle = new Vector3(...size).multiplyScalar(0.5);
  const geometry = new BoxGeometry(...size).translate(middle.x, middle.y, middle.z);
  const shading = new LayerMaterial(middle, simulation.scales.spacing, programs.createTinting());
  const painter = new Painter(programs, simulation);
  const mesh = new Mesh(geometry, shading.material);
  // Before other transparent things, such as a glass tank, which would otherwise hide it by their depth.
  mesh.renderOrder = -1;
  mesh.receiveShadow = true;
  // The box is not the fluid's shape.
  mesh.raycast = () => {};

  function prepare(scene: Scene, camera: Camera): boolean {
    const look = lookNow();
    const viewport = viewportOf(renderer);
    const volume = Math.abs(mesh.matrixWorld.determinant());
    // A shadow pass, or any other with a material of its own, would draw the box.
    if (!look || scene.overrideMaterial || !(volume > 0) || viewport.includes(0)) return false;
    const { layer, backdrop } = painter.draw(camera, mesh, viewport, look);
    backdrop.copy(renderer);
    const reach = reachOf(simulation) * Math.cbrt(Math.abs(layer.lens.toCamera.determinant()));
    shading.show(layer, backdrop, looksOf(simulation.scene), reach, !(scene.environment || scene.environmentNode));
    return true;
  }

  mesh.onBeforeRender = (drawer, scene, camera) => {
    if ((drawer as unknown) !== renderer)
      throw new Error('A fluid can be drawn only by the renderer that it was made with');
    mesh.count = Number(prepare(scene, camera));
  };
  // A shadow pass may come in the middle of the fluid's own draw.
  mesh.onAfterRender = () => {
    mesh.count = 1;
  };

  return {
    mesh,
    dispose() {
      mesh.removeFromParent();
      for (const part of [shading.material, geometry, painter]) part.dispose();
    },
  };
}
