import { fluidIn, type ParticleData } from '../gpu/particles';
import { significant } from '../scene/numbers';

/** A file in pieces, so that a large one can be streamed. */
export type Pieces = Iterable<string | Uint8Array>;

/** Particles, with the rest density of each fluid in kg/m³. */
interface Frame extends ParticleData {
  restDensities: readonly number[];
}

const ROWS_PER_PIECE = 4096;

/** Indices by rising id, so that a particle keeps its row from frame to frame. */
function orderById({ id }: ParticleData): Uint32Array {
  return Uint32Array.from(id.keys()).sort((a, b) => id[a] - id[b]);
}

const vectorAt = (field: Float32Array, i: number): number[] => [field[3 * i], field[3 * i + 1], field[3 * i + 2]];
const densityAt = ({ density, marks, restDensities }: Frame, i: number): number =>
  Math.fround(restDensities[fluidIn(marks[i])] * density[i]);

const FURTHER = {
  pressure: ({ pressure }: ParticleData, i: number): number => pressure[i],
  fluid: ({ marks }: ParticleData, i: number): number => fluidIn(marks[i]),
};

/** What a frame may have after the density: the gauge pressure in Pa, and which fluid a particle is of. */
export type FrameField = keyof typeof FURTHER;
export const FRAME_FIELDS = Object.keys(FURTHER) as FrameField[];
type Fields = readonly FrameField[];

const floatNames = (fields: Fields): string[] => ['x', 'y', 'z', 'vx', 'vy', 'vz', 'density', ...fields];
const floatsAt = (data: Frame, fields: Fields, i: number): number[] => [
  ...vectorAt(data.position, i),
  ...vectorAt(data.velocity, i),
  densityAt(data, i),
  ...fields.map((field) => FURTHER[field](data, i)),
];

/** Few digits where they name the same float, and otherwise the nine that always do. */
function decimal(value: number): number {
  const short = significant(value, 7);
  return Math.fround(short) === value ? short : significant(value, 9);
}

function* csv(data: Frame, fields: Fields = []): Pieces {
  yield `id,${floatNames(fields)}\n`;
  const order = orderById(data);
  for (let first = 0; first < data.count; first += ROWS_PER_PIECE) {
    const rows = Array.from(
      order.subarray(first, first + ROWS_PER_PIECE),
      (i) => `${data.id[i]},${floatsAt(data, fields, i).map(decimal)}\n`,
    );
    yield rows.join('');
  }
}

interface Row {
  integers?: number[];
  floats?: number[];
}

/** Rows of 32-bit values, the integers of each row first. Both binary formats are written big-endian, as VTK must be. */
function binary(order: Uint32Array, width: number, rowOf: (i: number, row: number) => Row): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * width * order.length));
  let word = 0;
  for (const [row, i] of order.entries()) {
    const { integers = [], floats = [] } = rowOf(i, row);
    for (const value of integers) view.setUint32(4 * word++, value);
    for (const value of floats) view.setFloat32(4 * word++, value);
  }
  return new Uint8Array(view.buffer);
}

function* ply(data: Frame, fields: Fields = []): Pieces {
  const floats = floatNames(fields)
    .map((name) => `property float ${name}\n`)
    .join('');
  yield `ply\nformat binary_big_endian 1.0\nelement vertex ${data.count}\nproperty uint id\n${floats}end_header\n`;
  yield binary(orderById(data), 8 + fields.length, (i) => ({
    integers: [data.id[i]],
    floats: floatsAt(data, fields, i),
  }));
}

function* vtk(data: Frame, fields: Fields = []): Pieces {
  const { count } = data;
  const order = orderById(data);
  const VERTEX_CELL = 1;
  yield `# vtk DataFile Version 4.1\nSpillway particles\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS ${count} float\n`;
  yield binary(order, 3, (i) => ({ floats: vectorAt(data.position, i) }));
  yield `\nCELLS ${count} ${2 * count}\n`;
  yield binary(order, 2, (_, row) => ({ integers: [1, row] }));
  yield `\nCELL_TYPES ${count}\n`;
  yield binary(order, 1, () => ({ integers: [VERTEX_CELL] }));
  yield `\nPOINT_DATA ${count}\nFIELD FieldData ${3 + fields.length}\nid 1 ${count} unsigned_int\n`;
  yield binary(order, 1, (i) => ({ integers: [data.id[i]] }));
  yield `\nvelocity 3 ${count} float\n`;
  yield binary(order, 3, (i) => ({ floats: vectorAt(data.velocity, i) }));
  yield `\ndensity 1 ${count} float\n`;
  yield binary(order, 1, (i) => ({ floats: [densityAt(data, i)] }));
  for (const field of fields) {
    yield `\n${field} 1 ${count} float\n`;
    yield binary(order, 1, (i) => ({ floats: [FURTHER[field](data, i)] }));
  }
  yield '\n';
}

/** Each gives id, position (m), velocity (m/s) and density (kg/m³), and then any further fields. */
export const FRAME_FORMATS = { csv, vtk, ply } as const;
export type FrameFormat = keyof typeof FRAME_FORMATS;
