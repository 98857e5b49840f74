import type { Buffers, Uniform } from '../gpu/buffers';
import type { Resources, Runnable } from '../gpu/kernel';
import { hasBodies, isFree } from '../scene/body';
import { centreOf, isWhole, obstacleBounds } from '../scene/mesh';
import { lawOfObstacle, lawOfTank, tankFrameAt } from '../scene/motion/bodies';
import type { MotionLaw } from '../scene/motion/law';
import {
  minus,
  plus,
  product,
  type Quaternion,
  rotated,
  type Transform,
  transformed,
  UNMOVED,
  untransformed,
} from '../scene/rotation';
import type { Scales } from '../scene/scales';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import {
  type Box,
  boxAround,
  cornersOf,
  isPrimitive,
  middleOf,
  moved,
  obstacleDistance,
  orientationOf,
  perAxis,
} from '../scene/shapes';
import type { BodiesState, BodyStates } from './body-states';
import { Course } from './course';
import { fieldDistance } from './field/field';
import { FieldTexture } from './field/texture';
import type { BakedMesh } from './meshes';
import { fixedSolids, type Move, type Solids, type SolidsInStep, solidsIn, structInSolids } from './solids';

/** The most of a spacing that a dragged obstacle covers in a step, so that it pushes the fluid and never jumps into it. */
const LONGEST_STRIDE = 0.3;

const STILL: Vector = [0, 0, 0];

/**
 * Where the tank is, and the obstacles in it: the scene's places, plus each one's own motion, plus any drag.
 * Free bodies move on the GPU, and are here as they were last read back.
 */
export class MovingSolids {
  /** The obstacles after the steps submitted so far. It is a new array whenever one has moved. */
  placed: readonly Obstacle[] = [];
  /** What takes each there from where the scene has it. */
  transforms: readonly Transform[] = [];
  /** How far each has been dragged, m. */
  drags: readonly Vector[] = [];
  /** What takes a point in the tank's frame to the room that the tank moves in. */
  tank: Transform = UNMOVED;
  /** `solids` and `fields`, and `bodies` once there have been any. */
  readonly resources: Resources;
  private states?: BodyStates;
  private targets: Vector[] = [];
  private scene!: Scene;
  private scales!: Scales;
  private laws: (MotionLaw | undefined)[] = [];
  private tankLaw?: MotionLaw;
  private time = 0;
  private written = false;

  static async create(buffers: Buffers, scene: Scene, meshes: readonly BakedMesh[]): Promise<MovingSolids> {
    const uniform = buffers.uniform<Solids>('solids', structInSolids('Solids'));
    const course = await Course.create(buffers, scene, uniform);
    const fields = new FieldTexture(
      buffers.device,
      meshes.map(({ field }) => field),
    );
    const solids = new MovingSolids(buffers, uniform, course, meshes, fields);
    await solids.allowFor(scene);
    return solids;
  }

  private constructor(
    private readonly buffers: Buffers,
    private readonly uniform: Uniform<Solids>,
    private readonly course: Course,
    readonly meshes: readonly BakedMesh[],
    readonly fields: FieldTexture,
  ) {
    this.resources = { solids: uniform, fields: fields.texture.createView() };
  }

  get bytes(): number {
    return this.fields.bytes;
  }

  /** Absent unless the scene has a free body. */
  get bodies(): BodyStates | undefined {
    return hasBodies(this.scene) ? this.states : undefined;
  }

  /** Call it before placing a scene that may have the first free body. */
  async allowFor(scene: Scene): Promise<void> {
    if (this.states || !hasBodies(scene)) return;
    const { BodyStates } = await import('./body-states');
    this.states = new BodyStates(this.buffers, () => {
      this.moveTo(this.time);
      this.publish();
    });
    this.resources.bodies = this.states.buffer;
    this.resources.memory = this.states.memory.buffer;
  }

  /** Brings the free bodies up to the steps submitted so far. It waits for the GPU, so it is not for frames. */
  async readBodies(): Promise<BodiesState | undefined> {
    return this.bodies?.read();
  }

  /** Until the dragged obstacles are at their targets. */
  get stepsToGo(): number {
    const furthest = Math.max(0, ...this.drags.map((drag, k) => distance(drag, this.targets[k])));
    return Math.ceil(furthest / (LONGEST_STRIDE * this.scales.spacing));
  }

  /** The box around an obstacle, where it now is. */
  boundsOf(index: number): Box {
    const mesh = this.meshAt(index);
    if (!mesh) return obstacleBounds(this.scene, this.placed[index]);
    return boxAround(cornersOf(mesh.bounds).map((corner) => transformed(this.transforms[index], corner)));
  }

  /** An obstacle's centre of mass, and its orientation with its `rotation` included. */
  poseOf(index: number, time = this.time): { centre: Vector; orientation: Quaternion } {
    const obstacle = this.scene.obstacles[index];
    const transform = this.transformAt(index, time);
    return {
      centre: transformed(transform, centreOf(this.scene, obstacle)),
      orientation: product(transform.rotation, orientationOf(obstacle)),
    };
  }

  /** Signed, m. A mesh knows it only to about a spacing away. */
  distanceTo(index: number, point: Vector): number {
    const placed = this.placed[index];
    if (isPrimitive(placed)) return obstacleDistance(placed, point);
    return fieldDistance((this.meshAt(index) as BakedMesh).field, untransformed(this.transforms[index], point));
  }

  /** Puts the obstacles straight where they are at `time`. Without `bodies`, the free ones go on from where they are. */
  place(scene: Scene, scales: Scales, time: number, drags: readonly Vector[] = [], bodies?: BodiesState): void {
    if (bodies) this.states?.write(scene, this.meshes, bodies);
    else if (scene !== this.scene) this.states?.edit(scene, this.meshes);
    this.scene = scene;
    this.scales = scales;
    this.laws = scene.obstacles.map((obstacle) => lawOfObstacle(scene, obstacle));
    this.tankLaw = lawOfTank(scene);
    this.drags = scene.obstacles.map((_, k) => drags[k] ?? STILL);
    this.targets = [...this.drags];
    this.moveTo(time);
    this.publish();
    this.written = false;
  }

  /**
   * Sends an obstacle's centre towards a point, or the nearest one in the tank. It gets there as the steps go by. A free
   * body is held by its centre of mass.
   */
  dragTo(index: number, centre: Vector): void {
    const { scene, drags } = this;
    const bounds = this.boundsOf(index);
    const now = middleOf(bounds);
    const inTank = perAxis((axis) => Math.min(Math.max(centre[axis], 0), scene.tank.size[axis]));
    if (isFree(scene.obstacles[index])) {
      this.bodies?.hold(index, inTank);
      return;
    }
    const mesh = this.meshAt(index);
    const mayMove = (axis: number): boolean => !mesh || isWhole(scene, mesh.bounds, axis);
    this.targets[index] = perAxis((axis) => drags[index][axis] + (mayMove(axis) ? inTank[axis] - now[axis] : 0));
  }

  /** Brings a dragged obstacle to its target at once. */
  arrive(index: number, time: number): void {
    this.place(this.scene, this.scales, time, this.drags.with(index, this.targets[index]));
  }

  /** Prepares a submission of `steps` steps that ends at `time`. It gives the kernel for each step, if anything moves. */
  prepare(steps: number, time: number, shared?: GPUCommandEncoder): Runnable | undefined {
    const { scene, tankLaw, time: start } = this;
    const moving = tankLaw || this.laws.some((law, k) => law || this.drags[k] !== this.targets[k]);
    if (!moving) this.time = time;
    if (!moving && this.written) return undefined;
    const still = this.solidsIn({ from: this.transforms, to: this.transforms });
    this.uniform.write({ ...fixedSolids(scene, this.meshes), ...still, stepsTaken: 0 }, shared);
    this.written = !moving;
    if (!moving) return undefined;

    const timeStep = (time - start) / steps;
    const course = Array.from({ length: steps }, (_, step): SolidsInStep => {
      const from = this.transforms;
      const tank = tankLaw && tankFrameAt(tankLaw, scene.gravity, this.time, timeStep);
      this.drags = this.drags.map((drag, k) => towards(drag, this.targets[k], LONGEST_STRIDE * this.scales.spacing));
      this.moveTo(time - (steps - 1 - step) * timeStep);
      return { ...this.solidsIn({ from, to: this.transforms }), tank };
    });
    this.publish();
    return this.course.write(course, shared);
  }

  dispose(): void {
    this.fields.dispose();
  }

  private meshAt(index: number): BakedMesh | undefined {
    return this.meshes.find((mesh) => mesh.index === index);
  }

  private solidsIn(move: Move): SolidsInStep {
    return solidsIn(move, this.scene, this.scales.spacing, this.meshes, this.fields);
  }

  private transformAt(index: number, time: number): Transform {
    const body = this.states?.latest[index];
    if (body) {
      const home = centreOf(this.scene, this.scene.obstacles[index]);
      return { rotation: body.orientation, translation: minus(body.centre, rotated(body.orientation, home)) };
    }
    const { rotation, translation } = this.laws[index]?.at(time) ?? UNMOVED;
    return { rotation, translation: plus(this.drags[index], translation) };
  }

  private moveTo(time: number): void {
    this.time = time;
    this.transforms = this.laws.map((_, k) => this.transformAt(k, time));
  }

  private publish(): void {
    this.placed = this.scene.obstacles.map((obstacle, k) => moved(obstacle, this.transforms[k]));
    this.tank = this.tankLaw?.at(this.time) ?? UNMOVED;
  }
}

const distance = (a: Vector, b: Vector): number => Math.hypot(...perAxis((axis) => b[axis] - a[axis]));

/** `to` itself once it is within reach. */
function towards(from: Vector, to: Vector, reach: number): Vector {
  const way = distance(from, to);
  return way <= reach ? to : perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * reach) / way);
}
