import { particleStruct, VACANT } from '../gpu/particles';

const FIELDS: Record<Field, string> = {
  position: 'vec3f',
  id: 'u32',
  velocity: 'vec3f',
  density: 'f32',
  pressure: 'f32',
};
type Field = 'position' | 'id' | 'velocity' | 'density' | 'pressure';

const offsetOf = (field: string): number => particleStruct.fields[field].offset;

/** Each member is padded up to the next, which leaves the solver's own fields free to change. */
const members = Object.entries(FIELDS).map(([name, type], k, all) => {
  const end = k + 1 < all.length ? offsetOf(all[k + 1][0]) : particleStruct.size;
  return `  @size(${end - offsetOf(name)}) ${name}: ${type},\n`;
});

/** One slot of `solver.particles`. Every step reorders the slots, so follow a particle by its id. */
export const particleLayout: {
  /** Bytes from one slot to the next. */
  readonly stride: number;
  /** In bytes. Position is in m, velocity in m/s, density relative to the rest density, and pressure in Pa. */
  readonly offsets: Readonly<Record<Field, number>>;
  /** The id in a slot that holds no particle. Its position is far outside any picture. */
  readonly vacant: number;
  /** Declares `struct Particle` with those five fields, for your own shaders. */
  readonly wgsl: string;
} = Object.freeze({
  stride: particleStruct.size,
  offsets: Object.freeze(Object.fromEntries(Object.keys(FIELDS).map((name) => [name, offsetOf(name)]))) as Record<
    Field,
    number
  >,
  vacant: VACANT,
  wgsl: `struct Particle {\n${members.join('')}}\n`,
});
