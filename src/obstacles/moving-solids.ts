import carrySource from '../../shaders/obstacles/carry.wgsl?raw';
import type { Buffers, Uniform } from '../gpu/buffers';
import { compile, type Runnable } from '../gpu/kernel';
import { LIMITS } from '../scene/limits';
import type { Scales } from '../scene/scales';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, perAxis, shifted } from '../scene/shapes';
import { type Solids, solidsConstants, solidsOf, solidsSource, solidsStruct } from './solids';

/** The most of a spacing that a dragged obstacle covers in a step, so that it pushes the fluid and never jumps into it. */
const LONGEST_STRIDE = 0.3;

const STILL: Vector = [0, 0, 0];

/** Where the obstacles are: the scene's places, plus each one's own oscillation, plus where it has been dragged. */
export class MovingSolids {
  /** The obstacles after the steps submitted so far. It is a new array whenever one has moved. */
  placed: readonly Obstacle[] = [];
  /** How far each has been dragged, m. */
  drags: readonly Vector[] = [];
  private targets: Vector[] = [];
  private scene!: Scene;
  private scales!: Scales;
  private written = false;

  static async create(buffers: Buffers, scene: Scene): Promise<MovingSolids> {
    const uniform = buffers.uniform<Solids>('solids', solidsStruct);
    const shader = { label: 'solids', sources: [solidsSource, carrySource], constants: solidsConstants(scene) };
    const carry = await compile(buffers.device, shader, 'carry');
    return new MovingSolids(uniform, carry.bind({ movingSolids: uniform }).over(LIMITS.obstacles));
  }

  private constructor(
    readonly uniform: Uniform<Solids>,
    private readonly carry: Runnable,
  ) {}

  /** Puts the obstacles straight where they are at `time`. */
  place(scene: Scene, scales: Scales, time: number, drags: readonly Vector[] = []): void {
    this.scene = scene;
    this.scales = scales;
    this.drags = scene.obstacles.map((_, k) => drags[k] ?? STILL);
    this.targets = [...this.drags];
    this.placed = this.placedAt(time);
    this.written = false;
  }

  /** Sends an obstacle's centre towards a point, or the nearest one in the tank. It gets there as the steps go by. */
  dragTo(index: number, centre: Vector): void {
    const now = anchorOf(this.placed[index]);
    const inTank = perAxis((axis) => Math.min(Math.max(centre[axis], 0), this.scene.tank.size[axis]));
    this.targets[index] = perAxis((axis) => this.drags[index][axis] + inTank[axis] - now[axis]);
  }

  /** Brings dragged obstacles to their targets at once. */
  arrive(time: number): void {
    this.place(this.scene, this.scales, time, this.targets);
  }

  /** Prepares a submission of `steps` steps that ends at `time`. It gives the kernel for each step, if anything moves. */
  prepare(steps: number, time: number): Runnable | undefined {
    const before = this.placed;
    const moving =
      steps > 0 && this.scene.obstacles.some(({ motion }, k) => motion || this.drags[k] !== this.targets[k]);
    if (!moving && this.written) return undefined;
    if (moving) {
      this.drags = this.drags.map((drag, k) =>
        towards(drag, this.targets[k], steps * LONGEST_STRIDE * this.scales.spacing),
      );
      this.placed = this.placedAt(time);
    }
    this.uniform.write(solidsOf(this.scene, before, this.placed, steps, this.scales.spacing));
    this.written = !moving;
    return moving ? this.carry : undefined;
  }

  private placedAt(time: number): Obstacle[] {
    return this.scene.obstacles.map((obstacle, k) => {
      const { amplitude, period } = obstacle.motion ?? { amplitude: STILL, period: 1 };
      // It starts from rest, at one end of its stroke.
      const stroke = 1 - Math.cos((2 * Math.PI * time) / period);
      return shifted(
        obstacle,
        perAxis((axis) => this.drags[k][axis] + amplitude[axis] * stroke),
      );
    });
  }
}

/** `to` itself once it is within reach. */
function towards(from: Vector, to: Vector, reach: number): Vector {
  const distance = Math.hypot(...perAxis((axis) => to[axis] - from[axis]));
  return distance <= reach ? to : perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * reach) / distance);
}
