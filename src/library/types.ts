import type { Readings } from '../measure/readings';
import type { SceneDescription } from './description';

type Dotted<Prefix extends string, Part> = {
  [Key in keyof Part & string as `${Prefix}.${Key}`]?: Part[Key] | undefined;
};
type PartOf<Whole, Key extends keyof Whole> = NonNullable<Whole[Key]>;

/** New values by the scene's dotted keys, such as `'fluid.viscosity'`. Each replaces what was there; `undefined` unsets it. */
export type Settings = Partial<SceneDescription> &
  Dotted<'tank', SceneDescription['tank']> &
  Dotted<'fluid', PartOf<SceneDescription, 'fluid'>> &
  Dotted<'solver', PartOf<SceneDescription, 'solver'>> &
  Dotted<'solver.claws', PartOf<PartOf<SceneDescription, 'solver'>, 'claws'>> & {
    [inList: `${'fluids' | 'obstacles' | 'drains' | 'probes'}.${string}`]: unknown;
  };

/** A mesh as plain arrays. It is copied. */
export interface TriangleMesh {
  /** Three numbers for each vertex. */
  positions: ArrayLike<number>;
  /** Three vertices for each triangle. Without it, every three vertices are one. */
  indices?: ArrayLike<number>;
}

export interface SolverOptions {
  /** By the `file` that mesh obstacles name them with. One that none names becomes an obstacle as it is. */
  meshes?: Readonly<Record<string, TriangleMesh>>;
  /** The text of a CSV file for each `file` that a motion names. */
  tables?: Readonly<Record<string, string>>;
  /** Follows the baking of meshes, from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Gives up, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** How something has moved from its place in the scene: a rotation about the origin, and then a shift. */
export interface Pose {
  /** m. */
  position: [number, number, number];
  /** A unit quaternion (x, y, z, w). */
  quaternion: [number, number, number, number];
}

/** Particles on the CPU, in no fixed order. */
export interface Particles {
  count: number;
  /** Stable for a particle's life. */
  id: Uint32Array;
  /** Three for each particle, m. */
  position: Float32Array;
  /** Three for each particle, m/s. */
  velocity: Float32Array;
  /** Relative to the rest density of its own fluid. */
  density: Float32Array;
  /** Gauge, in the last step, Pa. */
  pressure: Float32Array;
  /** 0 for the scene's `fluid`, and from 1 for its `fluids`, in their order. */
  fluid: Uint8Array;
}

/** What a camera saw. Matrices are column-major, with depth from 0 (near) to 1. */
export interface View {
  /** From the tank's coordinates to the camera's, which looks along -z. It must not scale. */
  viewMatrix: ArrayLike<number>;
  projection: ArrayLike<number>;
  inverseProjection: ArrayLike<number>;
  /** For DTVS: the fluid's depth buffer, not multisampled. Every step reads it until another is given. */
  depth?: GPUTexture;
}

/** A rod in the fluid, such as a pointer's ray, in the tank's coordinates. */
export interface Brush {
  /** A point on its axis, m. */
  origin: readonly [number, number, number];
  /** Along its axis. */
  direction: readonly [number, number, number];
  /** m. */
  radius: number;
  /** What it drags the fluid towards, m/s. */
  velocity: readonly [number, number, number];
}

/** Notices when a fluid has blown up, and keeps its last good state on the GPU. */
export interface Guard {
  /** Once the fluid has blown up, a message that names the likely cause. */
  readonly fault: string | undefined;
  /** The simulated time of the last good state, s. */
  readonly lastGoodTime: number;
  /** Takes a look if one is due, and never waits. Call it in each frame; `Fluid.update` does. */
  check(): void;
  /** The fault, if any, after all the steps submitted so far. */
  verdict(): Promise<string | undefined>;
  /** After a fault, goes back to the last good state. The settings stay as they are. */
  rollBack(): void;
}

/** A scene running on a device. */
export interface Solver {
  /** `capacity` structs as `particleLayout` describes them, for use as storage, vertices or a copy's source. */
  readonly particles: GPUBuffer;
  /** Slots for particles. Emitters fill them, and drains vacate them. */
  readonly capacity: number;
  /** The rest distance between particles, m. */
  readonly spacing: number;
  /** Simulated seconds, of the steps recorded so far. */
  readonly time: number;
  /** The length of the next step, s. */
  readonly timeStep: number;
  /** Where `tank.motion` has the tank at `time`. It takes the tank's coordinates to the room's. */
  readonly tankPose: Pose;
  /** What was odd about the scene, though it runs, and whether the fluid has been badly compressed since the start. */
  readonly warnings: readonly string[];

  /** Records steps into your encoder, which must have no pass open. Submit it before you read, save or change anything. */
  encode(encoder: GPUCommandEncoder, steps?: number): void;
  /** Submits steps by itself, and returns at once. */
  step(steps?: number): void;
  /** Copies the particles back, once the GPU has done what was submitted. */
  read(): Promise<Particles>;
  /** Changes settings and keeps the particles. Steps go on under the old ones until it resolves. */
  configure(settings: Settings): Promise<void>;
  /**
   * Sends the centre of one of the scene's obstacles towards a point. It pushes its way there as the steps go by. A free
   * body is held there by its centre of mass until it is released.
   */
  moveObstacle(index: number, centre: readonly [number, number, number]): void;
  /** Lets go of a free body that `moveObstacle` holds, at the speed that it has. */
  releaseObstacle(index: number): void;
  /**
   * How one of the scene's obstacles has moved in the tank by `time`. A free body moves on the GPU, so its pose is the last
   * to have come back, which is a frame or two old.
   */
  obstaclePose(index: number): Pose;
  /** The pose of every obstacle, once the GPU has done what was submitted. */
  readPoses(): Promise<Pose[]>;
  /** Stirs with a brush in every step from now on, or with none stops. */
  stir(brush?: Brush): void;
  /** Takes readings on the GPU. The first call compiles a shader, so go by the `time` in the result. */
  measure(): Promise<Readings>;
  /**
   * Once it resolves, hands over the readings after every step that `step` submits, in order and a little later. With no
   * function it stops.
   */
  measureEachStep(receive?: (readings: Readings) => void): Promise<void>;
  /**
   * Turns `loads` in the readings on or off, from the first step after it resolves. The flow stays the same. A scene with
   * a named obstacle or a probe has them either way.
   */
  measureLoads(on?: boolean): Promise<void>;
  /** Starts to guard against blow-ups, which takes a second copy of the particles. It is always the same object. */
  guard(): Guard;
  /** Tells DTC and DTVS what the camera sees. Until then every particle gets the most iterations. */
  observe(view: View): void;
  /** Goes back to the start, and keeps the settings. */
  reset(): void;
  /** The whole state, as the bytes of a snapshot file. */
  save(): Promise<Uint8Array<ArrayBuffer>>;
  /** Continues from a snapshot of the same scene, with the settings that it was saved with. */
  restore(snapshot: Uint8Array): Promise<void>;
  /** Frees all that the solver made, and leaves the device alone. Any other use after it throws. */
  dispose(): void;
}
