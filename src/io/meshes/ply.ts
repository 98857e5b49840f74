import { InputError } from '../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../scene/limits';
import type { MeshContext } from '../paths';
import { decodeWide } from '../text';
import { cursorOver, type PlyCursor, type PlyElement, readPlyHeader } from './ply-header';
import { mendFans } from './polygons';
import { type Face, fanTriangles, runsOf, stripTriangles } from './strips';

const AXES = ['x', 'y', 'z'];

/** -1, also as a writer leaves it in a list of unsigned numbers. */
const RESTARTS = [-1, 2 ** 8 - 1, 2 ** 16 - 1, 2 ** 32 - 1];

/** three's loader is not used, since it drops strips and large faces, and stops in silence where a file is cut off. */
export function readPly(file: Uint8Array, { warn }: MeshContext): Float32Array {
  const wide = decodeWide(file);
  const bytes = wide === undefined ? file : new TextEncoder().encode(wide);
  const header = readPlyHeader(bytes);
  if (wide !== undefined && header.format !== 'ascii') {
    throw new InputError('is binary, but was saved again as UTF-16 or UTF-32 text, which spoils it');
  }
  const elements = header.elements.filter(({ count }) => count > 0);
  const [vertex, face, strips] = ['vertex', 'face', 'tristrips'].map((name) =>
    elements.find((element) => element.name === name),
  );
  if (!vertex) throw new InputError('has no vertices');
  if (!face && !strips) throw withoutFaces(elements);
  checkTriangleCount(face?.count ?? 0, 'at least ');
  if (vertex.count > 3 * LIMITS.triangles) checkTriangleCount(Math.ceil(vertex.count / 3), 'the vertices of ');
  const axes = AXES.map((axis) => vertex.properties.findIndex(({ name, countType }) => name === axis && !countType));
  if (axes.includes(-1)) throw new InputError('its vertices have no x, y and z');

  const points = new Float32Array(3 * vertex.count);
  const fans: number[] = [];
  const sizes: number[] = [];
  const addFace = (corners: Face): void => {
    const stray = corners.find((corner) => !(Number.isInteger(corner) && corner >= 0 && corner < vertex.count));
    if (stray !== undefined) throw new InputError(`a face names vertex ${stray}, and there are ${vertex.count}`);
    if (corners.length < 3) return;
    checkTriangleCount(fans.length / 3 + corners.length - 2, 'at least ');
    for (const triangle of fanTriangles(corners)) fans.push(...triangle);
    sizes.push(corners.length);
  };
  const addStrips = (indices: number[]): void => {
    for (const strip of runsOf(indices, (index) => RESTARTS.includes(index) && (index < 0 || index >= vertex.count))) {
      for (const triangle of stripTriangles(strip)) addFace(triangle);
    }
  };

  const cursor = cursorOver(bytes, header);
  for (const element of elements) {
    const corners = element === face || element === strips ? cornerListOf(element) : -1;
    for (let row = 0; row < element.count && element.properties.length > 0; row++) {
      const values = nextRow(cursor, element);
      if (element === vertex) for (const [axis, column] of axes.entries()) points[3 * row + axis] = values[column][0];
      if (element === face) addFace(values[corners]);
      if (element === strips) addStrips(values[corners]);
    }
  }
  if (bytes.subarray(cursor.at).some((byte) => byte > 32 || (header.format !== 'ascii' && byte > 0 && byte < 9))) {
    warn('holds more than its header says, and the rest is left out; the header’s counts may be too low');
  }

  const triangles = new Float32Array(3 * fans.length).map((_, at) => points[3 * fans[Math.floor(at / 3)] + (at % 3)]);
  return mendFans(triangles, sizes);
}

function withoutFaces(elements: PlyElement[]): InputError {
  const other = elements.find(({ name }) => name === 'edge' || name === 'range_grid');
  if (!other) return new InputError('has points but no faces: it is a point cloud');
  return new InputError(`has no faces, only ${other.name === 'edge' ? 'edges' : 'the range grid of a scan'}`);
}

/** Which property lists the corners. Writers differ on its name. */
function cornerListOf({ name, properties }: PlyElement): number {
  const lists = properties.filter(({ countType }) => countType);
  const list = lists.find((each) => /^vert/.test(each.name)) ?? lists.find(({ type }) => !/float|double/.test(type));
  if (!list) throw new InputError(`its ${name} element has no list of vertex_indices`);
  return properties.indexOf(list);
}

/** The values of each property: one, or a list's. */
function nextRow(cursor: PlyCursor, { properties }: PlyElement): number[][] {
  return properties.map(({ name, type, countType }) => {
    const length = countType ? cursor.next(countType) : 1;
    // One list may hold all of a mesh's strips, at worst with three corners and a restart for each triangle.
    if (!(Number.isInteger(length) && length >= 0 && length <= 4 * LIMITS.triangles)) {
      throw new InputError(`a list of ${name} has the length ${length}`);
    }
    const values: number[] = [];
    for (let k = 0; k < length; k++) values.push(cursor.next(type));
    return values;
  });
}
