import carrySource from '../../shaders/obstacles/carry.wgsl?raw';
import type { Buffers, Uniform } from '../gpu/buffers';
import { compile, type Resources, type Runnable } from '../gpu/kernel';
import { LIMITS } from '../scene/limits';
import { obstacleBounds } from '../scene/mesh';
import type { Scales } from '../scene/scales';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { type Box, isPrimitive, middleOf, obstacleDistance, perAxis, shifted } from '../scene/shapes';
import { fieldDistance } from './field/field';
import { FieldTexture } from './field/texture';
import { type BakedMesh, isWhole } from './meshes';
import { type Solids, solidsConstants, solidsOf, solidsSources, solidsStruct } from './solids';

/** The most of a spacing that a dragged obstacle covers in a step, so that it pushes the fluid and never jumps into it. */
const LONGEST_STRIDE = 0.3;

const STILL: Vector = [0, 0, 0];

/** Where the obstacles are: the scene's places, plus each one's own oscillation, plus where it has been dragged. */
export class MovingSolids {
  /** The obstacles after the steps submitted so far. It is a new array whenever one has moved. */
  placed: readonly Obstacle[] = [];
  /** How far each is from where the scene has it, m. */
  shifts: readonly Vector[] = [];
  /** How much of that it has been dragged. */
  drags: readonly Vector[] = [];
  /** `solids` and `fields`. */
  readonly resources: Resources;
  private targets: Vector[] = [];
  private scene!: Scene;
  private scales!: Scales;
  private written = false;

  static async create(buffers: Buffers, scene: Scene, meshes: readonly BakedMesh[]): Promise<MovingSolids> {
    const uniform = buffers.uniform<Solids>('solids', solidsStruct);
    const shader = { label: 'solids', sources: [...solidsSources, carrySource], constants: solidsConstants(scene) };
    const carry = (await compile(buffers.device, shader, 'carry')).bind({ movingSolids: uniform });
    const fields = new FieldTexture(
      buffers.device,
      meshes.map(({ field }) => field),
    );
    return new MovingSolids(uniform, carry.over(LIMITS.obstacles), meshes, fields);
  }

  private constructor(
    private readonly uniform: Uniform<Solids>,
    private readonly carry: Runnable,
    private readonly meshes: readonly BakedMesh[],
    private readonly fields: FieldTexture,
  ) {
    this.resources = { solids: uniform, fields: fields.texture.createView() };
  }

  get bytes(): number {
    return this.fields.bytes;
  }

  /** Until the dragged obstacles are at their targets. */
  get stepsToGo(): number {
    const furthest = Math.max(0, ...this.drags.map((drag, k) => distance(drag, this.targets[k])));
    return Math.ceil(furthest / (LONGEST_STRIDE * this.scales.spacing));
  }

  /** The box around an obstacle, where it now is. */
  boundsOf(index: number): Box {
    const { min, max } = this.meshAt(index)?.bounds ?? obstacleBounds(this.scene, this.scene.obstacles[index]);
    const shift = this.shifts[index];
    return { min: perAxis((axis) => min[axis] + shift[axis]), max: perAxis((axis) => max[axis] + shift[axis]) };
  }

  /** Signed, m. A mesh knows it only to about a spacing away. */
  distanceTo(index: number, point: Vector): number {
    const placed = this.placed[index];
    if (isPrimitive(placed)) return obstacleDistance(placed, point);
    const shift = this.shifts[index];
    const { field } = this.meshAt(index) as BakedMesh;
    return fieldDistance(
      field,
      perAxis((axis) => point[axis] - shift[axis]),
    );
  }

  /** Puts the obstacles straight where they are at `time`. */
  place(scene: Scene, scales: Scales, time: number, drags: readonly Vector[] = []): void {
    this.scene = scene;
    this.scales = scales;
    this.drags = scene.obstacles.map((_, k) => drags[k] ?? STILL);
    this.targets = [...this.drags];
    this.moveTo(time);
    this.written = false;
  }

  /** Sends an obstacle's centre towards a point, or the nearest one in the tank. It gets there as the steps go by. */
  dragTo(index: number, centre: Vector): void {
    const { scene, drags } = this;
    const bounds = this.boundsOf(index);
    const now = middleOf(bounds);
    const inTank = perAxis((axis) => Math.min(Math.max(centre[axis], 0), scene.tank.size[axis]));
    const isFree = (axis: number): boolean => !this.meshAt(index) || isWhole(scene, bounds, axis);
    this.targets[index] = perAxis((axis) => drags[index][axis] + (isFree(axis) ? inTank[axis] - now[axis] : 0));
  }

  /** Brings a dragged obstacle to its target at once. */
  arrive(index: number, time: number): void {
    this.place(this.scene, this.scales, time, this.drags.with(index, this.targets[index]));
  }

  /** Prepares a submission of `steps` steps that ends at `time`. It gives the kernel for each step, if anything moves. */
  prepare(steps: number, time: number, shared?: GPUCommandEncoder): Runnable | undefined {
    const before = this.placed;
    const moving = this.scene.obstacles.some(({ motion }, k) => motion || this.drags[k] !== this.targets[k]);
    if (!moving && this.written) return undefined;
    if (moving) {
      this.drags = this.drags.map((drag, k) =>
        towards(drag, this.targets[k], steps * LONGEST_STRIDE * this.scales.spacing),
      );
      this.moveTo(time);
    }
    const move = { from: before, to: this.placed, steps };
    this.uniform.write(solidsOf(this.scene, this.scales.spacing, move, this.meshes, this.fields), shared);
    this.written = !moving;
    return moving ? this.carry : undefined;
  }

  dispose(): void {
    this.fields.dispose();
  }

  private meshAt(index: number): BakedMesh | undefined {
    return this.meshes.find((mesh) => mesh.index === index);
  }

  private moveTo(time: number): void {
    const { obstacles } = this.scene;
    this.shifts = obstacles.map(({ motion }, k) => {
      const { amplitude, period } = motion ?? { amplitude: STILL, period: 1 };
      // It starts from rest, at one end of its stroke.
      const stroke = 1 - Math.cos((2 * Math.PI * time) / period);
      return perAxis((axis) => this.drags[k][axis] + amplitude[axis] * stroke);
    });
    this.placed = obstacles.map((obstacle, k) => shifted(obstacle, this.shifts[k]));
  }
}

const distance = (a: Vector, b: Vector): number => Math.hypot(...perAxis((axis) => b[axis] - a[axis]));

/** `to` itself once it is within reach. */
function towards(from: Vector, to: Vector, reach: number): Vector {
  const way = distance(from, to);
  return way <= reach ? to : perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * reach) / way);
}
