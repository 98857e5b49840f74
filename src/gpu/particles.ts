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
  iterations: Float32Array;
}

const WIDTHS = { id: 1, position: 3, velocity: 3, density: 1, swirl: 1, normal: 1, iterations: 1 } as const;

export function emptyParticles(count: number): ParticleData {
  const floats = (width: number): Float32Array => new Float32Array(count * width);
  const [position, velocity, density, swirl, iterations] = [3, 3, 1, 1, 1].map(floats);
  return {
    count,
    id: new Uint32Array(count),
    position,
    velocity,
    density,
    swirl,
    normal: new Uint32Array(count),
    iterations,
  };
}

/** Pairs each word of the fields with its word in the GPU's array of structs. Words keep every bit. */
function forEachWord(
  data: ParticleData,
  visit: (field: Uint32Array, inField: number, inStructs: number) => void,
): void {
  const stride = particleStruct.size / WORD;
  for (const [name, width] of Object.entries(WIDTHS)) {
    const { buffer, byteOffset, length } = data[name as keyof typeof WIDTHS];
    const field = new Uint32Array(buffer, byteOffset, length);
    const offset = particleStruct.fields[name].offset / WORD;
    for (let i = 0; i < data.count; i++) {
      for (let axis = 0; axis < width; axis++) visit(field, i * width + axis, i * stride + offset + axis);
    }
  }
}

export function packParticles(data: ParticleData): ArrayBuffer {
  const structs = new Uint32Array((data.count * particleStruct.size) / WORD);
  forEachWord(data, (field, inField, inStructs) => {
    structs[inStructs] = field[inField];
  });
  return structs.buffer;
}

export function unpackParticles(bytes: ArrayBuffer): ParticleData {
  const structs = new Uint32Array(bytes);
  const data = emptyParticles(bytes.byteLength / particleStruct.size);
  forEachWord(data, (field, inField, inStructs) => {
    field[inField] = structs[inStructs];
  });
  return data;
}
