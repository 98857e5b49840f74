import type { Mesh } from 'three';
import { InputError } from '../../scene/errors';
import { checkTriangleCount } from '../../scene/limits';
import type { MeshContext } from '../paths';
import { countOf, decodeText, lineAt } from '../text';

/** A vertex or a face, which a backslash continues on the next line. */
const STATEMENT = /^[ \t]*([vf])(?![^ \t\r\n])([^#]*?)(?:#|$(?<!\\[ \t]*\r?)|(?![\s\S]))/gm;

const FREE_FORM = /^[ \t]*surf[ \t]/gm;
const LINE_OR_CURVE = /^[ \t]*(l|curv2?|f)[ \t]/m;

export async function readObj(bytes: Uint8Array, { warn }: MeshContext): Promise<Float32Array> {
  const source = decodeText(bytes);
  checkTriangleCount(trianglesIn(source));
  const { text, sizes } = tidy(source);
  const surfaces = countOf(FREE_FORM, source);
  if (sizes.length === 0) throw new InputError(causeOfNoFaces(source, surfaces));
  if (surfaces > 0) warn(`its free-form surfaces (${surfaces}) are left out; export them as polygons`);
  const [{ OBJLoader }, { mendFans }] = await Promise.all([
    import('three/addons/loaders/OBJLoader.js'),
    import('./polygons'),
  ]);
  const [mesh] = new OBJLoader().parse(text).children as Mesh[];
  return mendFans(mesh.geometry.getAttribute('position').array as Float32Array, sizes);
}

function causeOfNoFaces(source: string, surfaces: number): string {
  if (surfaces > 0) return 'has only free-form surfaces, which cannot be read; export it as polygons';
  if (LINE_OR_CURVE.test(source)) return 'has only lines or free-form curves, which make no surface';
  return 'has points but no faces: it is a point cloud, or is cut off';
}

const wordsIn = (text: string): string[] => text.match(/[^\s\\]+/g) ?? [];

function trianglesIn(source: string): number {
  let count = 0;
  for (const [, kind, rest] of source.matchAll(STATEMENT))
    if (kind === 'f') count += Math.max(wordsIn(rest).length - 2, 0);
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

  for (const { 0: statement, 1: kind, 2: rest, index: offset } of source.matchAll(STATEMENT)) {
    const words = wordsIn(rest);
    // A face of one or two corners has no area. Only one that the file ends in the middle of is a sign of damage.
    const isWhole = offset + statement.length < source.length || statement.endsWith('#');
    if (words.length < 3 && kind === 'f' && isWhole) continue;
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
  if (highest.vertex > vertices.length) {
    refuse(highest.offset, `a face names vertex ${highest.vertex}, and there are ${vertices.length}`);
  }
  return { text: `${vertices.join('\n')}\n${faces.join('\n')}`, sizes };
}
