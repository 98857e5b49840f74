import type { PerspectiveCamera } from 'three/webgpu';
import source from '../../../shaders/render/water/frame.wgsl?raw';
import { Buffers, type Uniform } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import type { Simulation } from '../../simulation/simulation';
import { LOOKS, type Look } from './looks';

/** Tiles in the fluid's reach, before their size is rounded to 1, 2 or 5 times a power of ten. */
const TILES = 8;

function roundNumberNear(value: number): number {
  const thirds = Math.round(3 * Math.log10(value));
  const decade = Math.floor(thirds / 3);
  return [1, 2, 5][thirds - 3 * decade] * 10 ** decade;
}

/** The `frame` and `look` uniforms of frame.wgsl. */
export class FrameUniforms {
  readonly bindings: { frame: Uniform<object>; look: Uniform<Look> };
  private readonly buffers: Buffers;
  private readonly moving;

  constructor(device: GPUDevice, camera: PerspectiveCamera) {
    this.buffers = new Buffers(device);
    this.bindings = {
      frame: this.buffers.uniform('frame', structOf(source, 'Frame')),
      look: this.buffers.uniform('look', structOf(source, 'Look')),
    };
    this.moving = {
      viewMatrix: camera.matrixWorldInverse.elements,
      inverseView: camera.matrixWorld.elements,
      projection: camera.projectionMatrix.elements,
      time: 0,
      elapsed: 0,
    };
  }

  /** Writes what changes only with the scene or the size. */
  describe({ scene, scales, capacity }: Simulation, specks: number, { width, height }: GPUTexture): void {
    const { spacing, speed } = scales;
    // The edge of a cube that would hold the fluid.
    const reach = Math.cbrt(Math.max(capacity, 1)) * spacing;
    const pitch = roundNumberNear(reach / TILES);
    const { tank, gravity, fluid } = scene;
    const size = [width, height];
    this.bindings.frame.write({
      size,
      tank: tank.size,
      spacing,
      gravity,
      speed,
      reach,
      pitch,
      particles: capacity,
      specks,
    });
    this.bindings.look.write(LOOKS[fluid.preset]);
  }

  /** Writes the camera and the clock, in simulated seconds. */
  advance(time: number, elapsed: number): void {
    this.moving.time = time;
    this.moving.elapsed = elapsed;
    this.bindings.frame.write(this.moving);
  }

  dispose(): void {
    this.buffers.dispose();
  }
}
