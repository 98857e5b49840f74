import { makeStructuredView } from 'webgpu-utils';
import source from '../../shaders/bodies/body.wgsl?raw';
import { type Buffers, readBuffer, WORD } from '../gpu/buffers';
import { Readback } from '../gpu/readback';
import { structOf } from '../gpu/shader';
import { isFree } from '../scene/body';
import { LIMITS } from '../scene/limits';
import { massOf } from '../scene/mass';
import { centreOf, obstacleBounds } from '../scene/mesh';
import { minus, type Quaternion, RADIANS_PER_DEGREE, times, UNTURNED } from '../scene/rotation';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, cornersOf, isPrimitive, orientationOf, sizeOf } from '../scene/shapes';
import { ContactMemory } from './contact-memory';
import type { BakedMesh } from './meshes';

export const bodySource = source;
export const bodyStruct = structOf(source, 'Body');
const { fields, size: BODY_BYTES } = bodyStruct;
const STATE_BYTES = fields.hand.offset;

/** A held body weighs this much more, in kg for each m³ of the box around it. */
const HELD_DENSITY = 20_000;

/** m/s and rad/s. */
export interface Twist {
  linear: Vector;
  angular: Vector;
}

/** What a free body continues from; see `Body` in body.wgsl. */
export interface BodyState {
  centre: Vector;
  orientation: Quaternion;
  /** Whole seconds and a fraction. */
  age: [number, number];
  velocity: Twist;
  moving: Twist;
}

/** One for each obstacle, or null if it is not free. */
export type BodiesState = readonly (BodyState | null)[];

function startOf(scene: Scene, obstacle: Obstacle): BodyState {
  const { velocity: linear = [0, 0, 0], angularVelocity = [0, 0, 0] } = obstacle;
  const velocity = { linear, angular: times(angularVelocity, RADIANS_PER_DEGREE) };
  return { centre: centreOf(scene, obstacle), orientation: UNTURNED, age: [0, 0], velocity, moving: velocity };
}

function fixedPartOf(scene: Scene, index: number, meshes: readonly BakedMesh[]): object {
  const obstacle = scene.obstacles[index];
  const primitives = scene.obstacles.filter(isPrimitive);
  const mesh = meshes.findIndex((each) => each.index === index);
  const bounds = meshes[mesh]?.bounds ?? obstacleBounds(scene, obstacle);
  const { mass, centre, inertia } = massOf(scene, obstacle);
  return {
    hand: [0, 0, 0, 0],
    home: centre,
    free: Number(isFree(obstacle)),
    anchor: meshes[mesh]?.field.origin ?? anchorOf(obstacle),
    place: mesh < 0 ? scene.obstacles.slice(0, index).filter(isPrimitive).length : primitives.length + mesh,
    ownRotation: mesh < 0 ? orientationOf(obstacle) : UNTURNED,
    inertia: inertia.flatMap((row) => [...row, 0]),
    mass,
    heldMass: mass + sizeOf(bounds).reduce((product, side) => product * side, HELD_DENSITY),
    size: Math.max(...cornersOf(bounds).map((corner) => Math.hypot(...minus(corner, centre)))),
  };
}

/** A body goes on from where it is through an edit that leaves this the same. */
function startingKeyOf(obstacle: Obstacle): string {
  const { name, colour, density, mass, inertia, friction, restitution, joint, ...start } = obstacle;
  const joined = joint && [joint.type, joint.axis, joint.pivot, joint.table?.position];
  return JSON.stringify({ ...start, joined, free: isFree(obstacle) });
}

/** The `bodies` buffer, which the steps move, and what the CPU has last heard of it. */
export class BodyStates {
  readonly buffer: GPUBuffer;
  readonly memory: ContactMemory;
  latest: BodiesState = [];
  private obstacles: readonly Obstacle[] = [];
  private readonly spare: GPUBuffer;
  private readonly readback: Readback;
  /** They rise with each write and each read, so that stale news is dropped. */
  private asked = 0;
  private heard = 0;

  /** `onNews` is called whenever `latest` has been read anew. */
  constructor(
    private readonly buffers: Buffers,
    private readonly onNews: () => void,
  ) {
    [this.buffer, this.spare] = ['bodies', 'bodies before an edit'].map((label) =>
      buffers.storage(label, LIMITS.obstacles * BODY_BYTES),
    );
    this.memory = new ContactMemory(buffers);
    this.readback = new Readback(buffers, this.buffer, this.buffer.size);
  }

  /** Any that `states` lacks starts as the scene has it. */
  write(scene: Scene, meshes: readonly BakedMesh[], states: BodiesState = []): void {
    const view = makeStructuredView(bodyStruct);
    this.obstacles = scene.obstacles;
    this.memory.write();
    this.latest = scene.obstacles.map((obstacle, k) =>
      isFree(obstacle) ? (states[k] ?? startOf(scene, obstacle)) : null,
    );
    this.heard = ++this.asked;
    for (const [k, obstacle] of scene.obstacles.entries()) {
      view.set({ ...(this.latest[k] ?? startOf(scene, obstacle)), ...fixedPartOf(scene, k, meshes) });
      this.buffers.device.queue.writeBuffer(this.buffer, k * BODY_BYTES, view.arrayBuffer);
    }
  }

  /** Takes on edited obstacles. The states of those that go on are copied on the GPU, where they are newest. */
  edit(scene: Scene, meshes: readonly BakedMesh[]): void {
    const { device } = this.buffers;
    const keys = this.obstacles.map((obstacle) => (isFree(obstacle) ? startingKeyOf(obstacle) : undefined));
    const origins = scene.obstacles.map((obstacle) => {
      const origin = keys.indexOf(startingKeyOf(obstacle));
      if (origin >= 0) keys[origin] = undefined;
      return origin;
    });
    const [saving, restoring] = [device.createCommandEncoder(), device.createCommandEncoder()];
    saving.copyBufferToBuffer(this.buffer, 0, this.spare, 0, this.buffer.size);
    device.queue.submit([saving.finish()]);
    const states = origins.map((origin) => this.latest[origin] ?? null);
    this.write(scene, meshes, states);
    for (const [k, origin] of origins.entries()) {
      if (origin >= 0)
        restoring.copyBufferToBuffer(this.spare, origin * BODY_BYTES, this.buffer, k * BODY_BYTES, fields.home.offset);
    }
    device.queue.submit([restoring.finish()]);
  }

  /** Draws a body's centre of mass to a point, or with no point lets it go. */
  hold(index: number, point?: Vector): void {
    this.writeField(index, fields.hand.offset, point ? [...point, 1] : [0, 0, 0, 0]);
  }

  /** Puts a body's centre of mass at a point, at rest. */
  put(index: number, centre: Vector): void {
    const still: Twist = { linear: [0, 0, 0], angular: [0, 0, 0] };
    this.writeField(index, fields.centre.offset, centre);
    this.writeField(index, fields.velocity.offset, Array((STATE_BYTES - fields.velocity.offset) / WORD).fill(0));
    this.latest = this.latest.map((state, k) =>
      state && k === index ? { ...state, centre, velocity: still, moving: still } : state,
    );
    this.heard = ++this.asked;
    this.onNews();
  }

  /** Asks for the states after whatever has been submitted, and does not wait. */
  poll(): void {
    if (!this.readback.available) return;
    const { device } = this.buffers;
    const decode = this.decoder();
    void this.readback.submit(device, device.createCommandEncoder(), decode, this.obstacles.length * BODY_BYTES);
  }

  async read(): Promise<BodiesState> {
    const decode = this.decoder();
    return decode(await readBuffer(this.buffers.device, this.buffer, this.obstacles.length * BODY_BYTES));
  }

  private decoder(): (bytes: ArrayBuffer) => BodiesState {
    const { obstacles } = this;
    const turn = ++this.asked;
    return (bytes) => {
      const states = obstacles.map((obstacle, k) => (isFree(obstacle) ? stateIn(bytes, k) : null));
      if (turn < this.heard) return states;
      [this.latest, this.heard] = [states, turn];
      this.onNews();
      return states;
    };
  }

  private writeField(index: number, offset: number, values: readonly number[]): void {
    this.buffers.device.queue.writeBuffer(this.buffer, index * BODY_BYTES + offset, Float32Array.from(values));
  }
}

function stateIn(bytes: ArrayBuffer, index: number): BodyState {
  const at = (offset: number, length = 3): number[] => [
    ...new Float32Array(bytes, index * BODY_BYTES + offset, length),
  ];
  const twistAt = (offset: number): Twist => ({
    linear: at(offset) as Vector,
    angular: at(offset + 4 * WORD) as Vector,
  });
  return {
    centre: at(fields.centre.offset) as Vector,
    orientation: at(fields.orientation.offset, 4) as Quaternion,
    age: at(fields.age.offset, 2) as BodyState['age'],
    velocity: twistAt(fields.velocity.offset),
    moving: twistAt(fields.moving.offset),
  };
}
