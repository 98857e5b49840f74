import type { Mesh } from 'three';
import { InputError } from '../../scene/errors';
import { checkTriangleCount } from '../../scene/limits';
import { decodeText, lineAt } from '../text';

/** A vertex or a face, which a backslash continues on the next line. */
const STATEMENT = /^[ \t]*([vf])(?![^ \t\r\n])([^#]*?)(?:#|$(?<!\\[ \t]*\r?)|(?![\s\S]))/gm;

export async function readObj(bytes: Uint8Array): Promise<Float32Array> {
  const source = decodeText(bytes);
  checkTriangleCount(trianglesIn(source));
  const { text, sizes } = tidy(source);
  const [{ OBJLoader }, { mendFans }] = await Promise.all([
    import('three/addons/loaders/OBJLoader.js'),
    import('./polygons'),
  ]);
  const [mesh] = new OBJLoader().parse(text).children as Mesh[];
  return mendFans(mesh.geometry.getAttribute('position').array as Float32Array, sizes);
}

const wordsIn = (text: string): string[] => text.match(/[^\s\\]+/g) ?? [];

function trianglesIn(source: string): number {
  let count = 0;
  for (const [, kind, rest] of source.matchAll(STATEMENT)) if (kind === 'f') count += wordsIn(rest).length - 2;
  return count;
}

/** Checked vertices and faces alone. The loader logs other statements, and one loose edge turns an object into lines. */
function tidy(source: string): { text: string; sizes: number[] } {
  const vertices: string[] = [];
  const faces: string[] = [];
  const sizes: number[] = [];
  const highest = { vertex: 0, offset: 0 };
  const refuse = (offset: number, cause: string): never => {
    throw new InputError(`line ${lineAt(source, offset)}: ${cause}`);
  };

  for (const { 1: kind, 2: rest, index: offset } of source.matchAll(STATEMENT)) {
    const words = wordsIn(rest);
    if (words.length < 3) refuse(offset, `${kind} needs three numbers or more; is the file cut off?`);
    if (kind === 'v') {
      const point = words.slice(0, 3).map((word) => Number(word.replace(',', '.')));
      if (!point.every(Number.isFinite)) refuse(offset, 'a vertex is not three finite numbers');
      vertices.push(`v ${point.join(' ')}`);
      continue;
    }
    const corners = words.map((word) => Number.parseInt(word, 10)).map((k) => (k < 0 ? vertices.length + 1 + k : k));
    for (const vertex of corners) {
      if (!(vertex > 0)) refuse(offset, 'a face names a vertex that is not there');
      if (vertex > highest.vertex) Object.assign(highest, { vertex, offset });
    }
    faces.push(`f ${corners.join(' ')}`);
    sizes.push(corners.length);
  }

  if (vertices.length === 0) throw new InputError('has no vertices; is it an OBJ file?');
  if (faces.length === 0) throw new InputError('has points but no faces: it is a point cloud, or is cut off');
  if (highest.vertex > vertices.length) {
    refuse(highest.offset, `a face names vertex ${highest.vertex}, and there are ${vertices.length}`);
  }
  return { text: `${vertices.join('\n')}\n${faces.join('\n')}`, sizes };
}
