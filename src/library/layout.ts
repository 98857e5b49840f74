import { FLUID_UNIT, particleStruct, VACANT } from '../gpu/particles';

const FIELDS: Record<Field, string> = {
  position: 'vec3f',
  id: 'u32',
  velocity: 'vec3f',
  density: 'f32',
  pressure: 'f32',
  marks: 'u32',
};
type Field = 'position' | 'id' | 'velocity' | 'density' | 'pressure' | 'marks';

const offsetOf = (field: string): number => particleStruct.fields[field].offset;

/** Each member is padded up to the next, which leaves the solver's own fields free to change. */
const members = Object.entries(FIELDS).map(([name, type], k, all) => {
  const end = k + 1 < all.length ? offsetOf(all[k + 1][0]) : particleStruct.size;
  return `  @size(${end - offsetOf(name)}) ${name}: ${type},\n`;
});

const FLUID_OF_PARTICLE = `fn fluidOfParticle(particle: Particle) -> u32 { return particle.marks / ${FLUID_UNIT}u % 4u; }\n`;

/** One slot of `solver.particles`. Every step reorders the slots, so follow a particle by its id. */
export const particleLayout: {
  /** Bytes from one slot to the next. */
  readonly stride: number;
  /**
   * In bytes. Position is in m, velocity in m/s, density relative to the rest density, and pressure in Pa. Bits 4
   * and 5 of the marks are the particle's fluid, and the others are the solver's.
   */
  readonly offsets: Readonly<Record<Field, number>>;
  /** The id in a slot that holds no particle. Its position is far outside any picture. */
  readonly vacant: number;
  /** Declares `struct Particle` with those fields, and `fn fluidOfParticle(particle: Particle) -> u32`, for your own shaders. */
  readonly wgsl: string;
} = Object.freeze({
  stride: particleStruct.size,
  offsets: Object.freeze(Object.fromEntries(Object.keys(FIELDS).map((name) => [name, offsetOf(name)]))) as Record<
    Field,
    number
  >,
  vacant: VACANT,
  wgsl: `struct Particle {\n${members.join('')}}\n${FLUID_OF_PARTICLE}`,
});
