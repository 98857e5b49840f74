import source from '../../shaders/gpu/particle.wgsl?raw';
import { WORD } from './buffers';
import { structOf } from './shader';

/** The layout of one particle in `Simulation.particles`. */
export const particleStruct = structOf(source, 'Particle');

/** Particles on the CPU. The vector fields hold three numbers for each particle. */
export interface ParticleData {
  count: number;
  id: Uint32Array;
  position: Float32Array;
  velocity: Float32Array;
  /** Relative to the rest density. */
  density: Float32Array;
  swirl: Float32Array;
  normal: Uint32Array;
  /** Gauge, Pa. */
  pressure: Float32Array;
  /** The APBF class. On the GPU it shares a word with the marks. */
  iterations: Float32Array;
  /** What the lasso has done to it, and its fluid; see `fluidIn`. */
  marks: Uint32Array;
}

const WIDTHS = { id: 1, position: 3, velocity: 3, density: 1, swirl: 1, normal: 1, pressure: 1, marks: 1 } as const;
const STRIDE = particleStruct.size / WORD;
const wordOf = (field: string): number => particleStruct.fields[field].offset / WORD;

/** As in particle.wgsl: `Particle.marks` over this is the APBF class. */
export const CLASS_UNIT = 256;

/** As in particle.wgsl: the marks of a new particle are this times the index of its fluid. */
export const FLUID_UNIT = 16;

/** 0 for the scene's `fluid`, and from 1 for its `fluids`. */
export const fluidIn = (marks: number): number => Math.floor(marks / FLUID_UNIT) % 4;

/** As in `vacancy` in particle.wgsl. */
export const VACANT = 0xffffffff;
const FAR_AWAY = -1e18;

export function emptyParticles(count: number): ParticleData {
  const [position, velocity, density, swirl, pressure, iterations] = [3, 3, 1, 1, 1, 1].map(
    (width) => new Float32Array(count * width),
  );
  const [id, normal, marks] = [1, 1, 1].map((width) => new Uint32Array(count * width));
  return { count, id, position, velocity, density, swirl, normal, pressure, iterations, marks };
}

/** The particles at these indices, in that order. */
export function selectParticles(data: ParticleData, indices: ArrayLike<number>): ParticleData {
  const selected = emptyParticles(indices.length);
  for (const [name, width] of Object.entries({ ...WIDTHS, iterations: 1 })) {
    const [from, to] = [data, selected].map((each) => each[name as keyof typeof WIDTHS]);
    for (let at = 0; at < to.length; at++) to[at] = from[indices[Math.floor(at / width)] * width + (at % width)];
  }
  return selected;
}

/** Pairs each word of the fields with its word in the GPU's array of structs. Words keep every bit. */
function forEachWord(
  data: ParticleData,
  slotOf: (i: number) => number,
  visit: (field: Uint32Array, inField: number, inStructs: number) => void,
): void {
  for (const [name, width] of Object.entries(WIDTHS)) {
    const { buffer, byteOffset, length } = data[name as keyof typeof WIDTHS];
    const field = new Uint32Array(buffer, byteOffset, length);
    const offset = wordOf(name);
    for (let i = 0; i < data.count; i++) {
      for (let axis = 0; axis < width; axis++) visit(field, i * width + axis, slotOf(i) * STRIDE + offset + axis);
    }
  }
}

/** The slots beyond the particles are vacant. */
export function packParticles(data: ParticleData, slots = data.count): ArrayBuffer {
  const structs = new Uint32Array(slots * STRIDE);
  forEachWord(
    { ...data, marks: data.marks.map((marks, i) => (marks % CLASS_UNIT) + CLASS_UNIT * data.iterations[i]) },
    (i) => i,
    (field, inField, inStructs) => {
      structs[inStructs] = field[inField];
    },
  );
  const floats = new Float32Array(structs.buffer);
  const [id, position] = ['id', 'position'].map(wordOf);
  for (let first = data.count * STRIDE; first < structs.length; first += STRIDE) {
    structs[first + id] = VACANT;
    floats.fill(FAR_AWAY, first + position, first + position + 3);
  }
  return structs.buffer;
}

/** Vacant slots are left out. */
export function unpackParticles(bytes: ArrayBuffer): ParticleData {
  const structs = new Uint32Array(bytes);
  const id = wordOf('id');
  const filled = Uint32Array.from({ length: structs.length / STRIDE }, (_, slot) => slot).filter(
    (slot) => structs[slot * STRIDE + id] !== VACANT,
  );
  const data = emptyParticles(filled.length);
  forEachWord(
    data,
    (i) => filled[i],
    (field, inField, inStructs) => {
      field[inField] = structs[inStructs];
    },
  );
  for (let i = 0; i < data.count; i++) {
    data.iterations[i] = Math.floor(data.marks[i] / CLASS_UNIT);
    data.marks[i] %= CLASS_UNIT;
  }
  return data;
}
