import * as z from 'zod';
import { emptyParticles, type ParticleData } from '../gpu/particles';
import { MOST_CONTACTS, MOST_MANIFOLDS } from '../scene/body';
import { InputError } from '../scene/errors';
import { parseJson } from '../scene/json';
import { LIMITS } from '../scene/limits';
import { isMesh, meshOf, withMeshes } from '../scene/mesh';
import { checked, parseScene } from '../scene/parse';
import type { Quaternion } from '../scene/rotation';
import type { Scene } from '../scene/schema';
import { spacingOf } from '../scene/spacing';
import type { State } from '../simulation/state';

export const SNAPSHOT_EXTENSION = '.spillway';
const VERSION = 2;

/** Then come the version and the header's length as two words, the header, and the arrays; see docs/command.md. */
const MAGIC = new TextEncoder().encode('SPILLWAY');
const PREFIX_BYTES = MAGIC.length + 8;

const FIRST_FIELDS = ['id', 'position', 'velocity', 'density', 'swirl', 'normal', 'iterations', 'marks'] as const;

/** The particles' arrays, and their words for each particle. Version 1 has no pressure, which is 0 until the next step. */
const layoutOf = (version: number) =>
  version === 1 ? { fields: FIRST_FIELDS, words: 12 } : { fields: [...FIRST_FIELDS, 'pressure' as const], words: 13 };

const count = (most: number) => z.int().min(0).max(most);
const amount = z.number().min(0);
const status = z.object({
  topSpeed: amount,
  particles: count(LIMITS.particles),
  turnedAway: count(2 ** 32 - 1),
  worstCompression: amount.lt(4).optional(),
});
const side = z.int().min(1).max(4096);
const vector = z.tuple([z.number(), z.number(), z.number()]);
const twist = z.object({ linear: vector, angular: vector });
const body = z.object({
  centre: vector,
  orientation: vector
    .rest(z.number())
    .refine((parts) => parts.length === 4 && Math.abs(Math.hypot(...parts) - 1) < 1e-3, 'must be a unit quaternion')
    .transform((parts) => parts as Quaternion),
  age: z.tuple([amount, amount]),
  velocity: twist,
  moving: twist,
});
const manifold = z.object({
  other: count(2 ** 16),
  contacts: z.array(z.array(z.number()).length(6)).max(MOST_CONTACTS),
});
const frameRecord = z.object({ due: amount, checksum: count(2 ** 32 - 1) });

const headerSchema = z.object({
  scene: z.unknown(),
  checksum: count(2 ** 32 - 1),
  spacing: z.number().positive(),
  meshes: z.array(z.object({ file: z.string(), triangles: count(LIMITS.triangles).min(1) })).max(LIMITS.obstacles),
  particles: count(LIMITS.particles),
  time: amount.max(1e9),
  steps: z.int().min(0),
  timeStep: z.number().min(1e-15),
  crowded: z.boolean(),
  nextId: count(2 ** 32 - 1),
  drags: z.array(vector).max(LIMITS.obstacles),
  bodies: z.array(body.nullable()).max(LIMITS.obstacles).optional(),
  contacts: z.array(z.array(manifold).max(MOST_MANIFOLDS)).max(LIMITS.obstacles).optional(),
  statuses: z.object({ inUse: status, next: status.optional() }).optional(),
  sight: z.object({ nextDraw: amount, width: side, height: side }).optional(),
  lastFrame: frameRecord.nullish(),
});
type Header = z.output<typeof headerSchema>;

/** The time at which a frame was asked for, and `checksumOfPlaces` of it. */
export type FrameRecord = z.output<typeof frameRecord>;

/** A run, whole: the scene carries its meshes. */
export interface Snapshot {
  scene: Scene;
  state: State;
  /** Of a run of the command: the last frame that it wrote, by which its folder is known, or null if it wrote none. */
  lastFrame?: FrameRecord | null;
}

export const isSnapshot = (bytes: Uint8Array): boolean => MAGIC.every((byte, at) => bytes[at] === byte);

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** 32-bit FNV-1a. */
function checksumOf(pieces: readonly Uint8Array[]): number {
  let hash = 0x811c9dc5;
  for (const bytes of pieces) for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

export function formatSnapshot({ scene, state, lastFrame }: Snapshot): Uint8Array[] {
  const { particles, sight, ...moment } = state;
  if (!allFinite(particles)) throw new InputError('The fluid has blown up, so there is no state to save');
  const meshes = [...new Map(scene.obstacles.filter(isMesh).map((each) => [each.file, meshOf(scene, each).triangles]))];
  const arrays = [
    ...layoutOf(VERSION).fields.map((name) => particles[name]),
    ...meshes.map(([, triangles]) => triangles),
    ...(sight ? [sight.depth] : []),
  ].map(bytesOf);
  const header = {
    scene,
    checksum: checksumOf(arrays),
    spacing: spacingOf(scene),
    meshes: meshes.map(([file, { length }]) => ({ file, triangles: length / 9 })),
    particles: particles.count,
    ...moment,
    sight: sight && { ...sight, depth: undefined },
    lastFrame,
  };
  const text = new TextEncoder().encode(JSON.stringify(header));
  return [MAGIC, bytesOf(Uint32Array.of(VERSION, text.length)), text, ...arrays];
}

/** `source` names the file in messages. */
export function parseSnapshot(bytes: Uint8Array, source: string): Snapshot {
  const refuse = (cause: string): never => {
    throw new InputError(`${source}: ${cause}`);
  };
  const need = (length: number): void => {
    if (bytes.length < length) refuse(`is cut off: it has ${bytes.length} bytes, and needs at least ${length}`);
  };
  if (bytes.subarray(0, MAGIC.length).some((byte, at) => byte !== MAGIC[at])) refuse('not a Spillway snapshot');
  need(PREFIX_BYTES);
  const prefix = new DataView(bytes.buffer, bytes.byteOffset + MAGIC.length);
  const [version, headerBytes] = [0, 4].map((at) => prefix.getUint32(at, true));
  if (version === 0) refuse('is damaged: its version is 0');
  if (version > VERSION) refuse(`version: ${version} needs a newer Spillway; this one reads ${VERSION}`);
  if (headerBytes > LIMITS.sceneBytes) refuse('is damaged: its header is too long');

  let next = PREFIX_BYTES + headerBytes;
  need(next);
  const text = new TextDecoder().decode(bytes.subarray(PREFIX_BYTES, next));
  const header = checked(headerSchema, parseJson(text, source), source);
  const length = next + 4 * wordsAfter(header, version);
  need(length);
  if (bytes.length > length) refuse(`is damaged: it has ${bytes.length} bytes, and should have ${length}`);

  const fill = <Words extends ArrayBufferView>(words: Words): Words => {
    bytesOf(words).set(bytes.subarray(next, next + words.byteLength));
    next += words.byteLength;
    return words;
  };
  const {
    scene: written,
    checksum,
    spacing,
    meshes: listed,
    particles: particleCount,
    sight: seen,
    lastFrame,
    ...moment
  } = header;
  const particles = emptyParticles(particleCount);
  for (const name of layoutOf(version).fields) fill(particles[name]);
  const meshes = new Map(
    listed.map(({ file, triangles }) => [file, { triangles: fill(new Float32Array(9 * triangles)) }]),
  );
  const sight = seen && { ...seen, depth: fill(new Float32Array(seen.width * seen.height)) };

  const scene = withMeshes(withSpacing(parseScene(written, `${source}: scene`), spacing, source), meshes);
  const missing = scene.obstacles.filter(isMesh).find(({ file }) => !meshes.has(file));
  if (missing) refuse(`meshes: "${missing.file}" is missing`);
  if (!allFinite(particles) || ![...meshes.values()].every(({ triangles }) => triangles.every(Number.isFinite)))
    refuse('is damaged: it holds a number that is not finite');
  if (particles.id.toSorted().some((id, k, ids) => id >= moment.nextId || id === ids[k - 1]))
    refuse('is damaged: its particles have wrong ids');
  if (checksumOf([bytes.subarray(PREFIX_BYTES + headerBytes)]) !== checksum)
    refuse('is damaged: its checksum is wrong');
  return {
    scene,
    state: { ...moment, particles, ...(sight && { sight }) },
    ...(lastFrame !== undefined && { lastFrame }),
  };
}

function wordsAfter({ particles, meshes, sight }: Header, version: number): number {
  const triangles = meshes.reduce((sum, mesh) => sum + mesh.triangles, 0);
  return layoutOf(version).words * particles + 9 * triangles + (sight ? sight.width * sight.height : 0);
}

/** The particles have the spacing that they were saved with, whatever a target count would give now. */
function withSpacing(scene: Scene, spacing: number, source: string): Scene {
  return spacingOf(scene) === spacing ? scene : parseScene({ ...scene, particles: undefined, spacing }, source);
}

function allFinite({ position, velocity, density, swirl, pressure }: ParticleData): boolean {
  return [position, velocity, density, swirl, pressure].every((field) => field.every(Number.isFinite));
}
