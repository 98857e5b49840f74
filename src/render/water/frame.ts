import type { Camera } from 'three/webgpu';
import source from '../../../shaders/render/water/frame.wgsl?raw';
import { Buffers, type Uniform } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import { inverse, rotated } from '../../scene/rotation';
import type { Simulation } from '../../simulation/simulation';
import type { TankCamera } from '../tank-camera';
import { type Looks, looksOf } from './looks';

/** Tiles in the fluid's reach, before their size is rounded to 1, 2 or 5 times a power of ten. */
const TILES = 8;

function roundNumberNear(value: number): number {
  const thirds = Math.round(3 * Math.log10(value));
  const decade = Math.floor(thirds / 3);
  return [1, 2, 5][thirds - 3 * decade] * 10 ** decade;
}

/** The edge of a cube that would hold the fluid, m. */
export const reachOf = ({ capacity, scales }: Simulation): number => Math.cbrt(Math.max(capacity, 1)) * scales.spacing;

/** The bindings of frame.wgsl. */
export class FrameUniforms {
  readonly bindings: { frame: Uniform<object>; looks: Uniform<Looks>; bilinear: GPUSampler };
  private readonly buffers: Buffers;

  constructor(device: GPUDevice) {
    this.buffers = new Buffers(device);
    this.bindings = {
      frame: this.buffers.uniform('frame', structOf(source, 'Frame')),
      looks: this.buffers.uniform('looks', structOf(source, 'Looks')),
      bilinear: device.createSampler({ magFilter: 'linear', minFilter: 'linear' }),
    };
  }

  /** Writes what changes only with the scene or the size. */
  describe(simulation: Simulation, specks: number, { width, height }: GPUTexture): void {
    const { scene, scales, capacity } = simulation;
    const { spacing, speed } = scales;
    const reach = reachOf(simulation);
    const pitch = roundNumberNear(reach / TILES);
    const size = [width, height];
    this.bindings.frame.write({
      size,
      tank: scene.tank.size,
      spacing,
      speed,
      reach,
      pitch,
      particles: capacity,
      specks,
    });
    this.bindings.looks.write(looksOf(scene));
  }

  placeRoom({ toRoom, floorLevel }: TankCamera): void {
    this.bindings.frame.write({ toRoom: toRoom.elements, floorLevel });
  }

  /** Writes the camera, the clock in simulated seconds, and which way is down. */
  advance(camera: Camera, { time, scene, solids }: Simulation, elapsed: number): void {
    const { matrixWorldInverse, matrixWorld, projectionMatrix } = camera;
    this.bindings.frame.write({
      viewMatrix: matrixWorldInverse.elements,
      inverseView: matrixWorld.elements,
      projection: projectionMatrix.elements,
      time,
      elapsed,
      gravity: rotated(inverse(solids.tank.rotation), scene.gravity),
    });
  }

  dispose(): void {
    this.buffers.dispose();
  }
}
