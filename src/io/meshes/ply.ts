import { InputError } from '../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../scene/limits';
import { cursorOver, type PlyCursor, type PlyElement, readPlyHeader } from './ply-header';

const CORNER_LISTS = ['vertex_indices', 'vertex_index'];
const AXES = ['x', 'y', 'z'];

/**
 * The loader reads the vertices. The faces are gathered here, on a walk that finds whether the file is whole, because
 * the loader drops faces of more than four corners, and stops in silence where a file is cut off.
 */
export async function readPly(bytes: Uint8Array): Promise<Float32Array> {
  const header = readPlyHeader(bytes);
  const [vertex, face] = ['vertex', 'face'].map((name) => header.elements.find((element) => element.name === name));
  if (!vertex?.count) throw new InputError('has no vertices');
  if (!face?.count) throw new InputError('has points but no faces: it is a point cloud');
  checkTriangleCount(face.count, 'at least ');
  if (vertex.count > 3 * LIMITS.triangles) checkTriangleCount(Math.ceil(vertex.count / 3), 'the vertices of ');
  if (!AXES.every((axis) => vertex.properties.some(({ name, countType }) => name === axis && !countType))) {
    throw new InputError('its vertices have no x, y and z');
  }

  const cursor = cursorOver(bytes, header);
  const fans: number[] = [];
  const sizes: number[] = [];
  const addFace = (corners: number[]): void => {
    const stray = corners.find((corner) => !(Number.isInteger(corner) && corner >= 0 && corner < vertex.count));
    if (stray !== undefined) throw new InputError(`a face names vertex ${stray}, and there are ${vertex.count}`);
    if (corners.length < 3) return;
    checkTriangleCount(fans.length / 3 + corners.length - 2, 'at least ');
    for (let k = 2; k < corners.length; k++) fans.push(corners[0], corners[k - 1], corners[k]);
    sizes.push(corners.length);
  };
  let rows = bytes;
  for (const element of header.elements) {
    const start = cursor.at;
    walk(cursor, element, element === face ? addFace : undefined);
    if (element === vertex) rows = bytes.subarray(start, cursor.at);
  }

  const [points, { mendFans }] = await Promise.all([pointsIn(rows, vertex, header.format), import('./polygons')]);
  const triangles = new Float32Array(3 * fans.length).map((_, at) => points[3 * fans[Math.floor(at / 3)] + (at % 3)]);
  return mendFans(triangles, sizes);
}

function walk(cursor: PlyCursor, { count, properties }: PlyElement, onFace?: (corners: number[]) => void): void {
  for (let row = 0; row < count && properties.length > 0; row++) {
    for (const { name, type, countType } of properties) {
      const length = countType ? cursor.next(countType) : 1;
      if (!(Number.isInteger(length) && length >= 0 && length <= LIMITS.triangles)) {
        throw new InputError(`a list of ${name} has the length ${length}`);
      }
      const values: number[] = [];
      for (let k = 0; k < length; k++) values.push(cursor.next(type));
      if (CORNER_LISTS.includes(name)) onFace?.(values);
    }
  }
}

/** Every property goes by its number, so that the loader makes no colours and logs nothing about the positions. */
async function pointsIn(rows: Uint8Array, vertex: PlyElement, format: string): Promise<ArrayLike<number>> {
  const properties = vertex.properties.map(
    ({ type, countType }, k) => `property ${countType ? `list ${countType} ` : ''}${type} p${k}\n`,
  );
  const header = `ply\nformat ${format} 1.0\nelement vertex ${vertex.count}\n${properties.join('')}end_header\n`;
  const file = new Uint8Array(header.length + rows.length);
  new TextEncoder().encodeInto(header, file);
  file.set(rows, header.length);

  const { PLYLoader } = await import('three/addons/loaders/PLYLoader.js');
  const loader = new PLYLoader();
  const columns = AXES.map((axis) => `p${vertex.properties.findIndex(({ name }) => name === axis)}`);
  loader.setCustomPropertyNameMapping({ point: columns });
  return loader.parse(file.buffer).getAttribute('point')?.array ?? [];
}
