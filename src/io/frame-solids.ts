import { BoxGeometry, Quaternion, SphereGeometry } from 'three/webgpu';
import { isMesh, meshOf, placedTriangles } from '../scene/mesh';
import { type Transform, transformed } from '../scene/rotation';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, orientationOf, sizeOf } from '../scene/shapes';
import type { FrameFormat, Pieces } from './frames';

/** A scene's obstacles where it places them, as one surface. The triangles of each share their corners. */
interface Surface {
  points: { obstacle: number; place: Vector }[];
  faces: { obstacle: number; corners: number[] }[];
}

function trianglesOf(scene: Scene, obstacle: Obstacle): ArrayLike<number> {
  if (isMesh(obstacle)) return placedTriangles(meshOf(scene, obstacle), obstacle);
  const shape =
    obstacle.shape === 'box' ? new BoxGeometry(...sizeOf(obstacle)) : new SphereGeometry(obstacle.radius, 48, 24);
  // three.js leaves a sphere's seam and poles a rounding error apart.
  const corners = shape.toNonIndexed();
  const own = corners.attributes.position.array;
  own.set(own.map((value) => (obstacle.shape === 'sphere' && Math.abs(value) < 1e-9 * obstacle.radius ? 0 : value)));
  corners.applyQuaternion(new Quaternion(...orientationOf(obstacle))).translate(...anchorOf(obstacle));
  return own;
}

function surfaceOf(scene: Scene): Surface {
  const { points, faces }: Surface = { points: [], faces: [] };
  for (const [obstacle, each] of scene.obstacles.entries()) {
    const triangles = trianglesOf(scene, each);
    const known = new Map<string, number>();
    const pointAt = (at: number): number => {
      const place: Vector = [triangles[at], triangles[at + 1], triangles[at + 2]];
      const key = String(place);
      if (!known.has(key)) known.set(key, points.push({ obstacle, place }) - 1);
      return known.get(key) as number;
    };
    for (let at = 0; at < triangles.length; at += 9)
      faces.push({ obstacle, corners: [at, at + 3, at + 6].map(pointAt) });
  }
  return { points, faces };
}

/** Big-endian, as the particles' frames are. */
function words<Item>(
  kind: 'Uint32' | 'Float32',
  items: Item[],
  width: number,
  wordsOf: (item: Item) => number[],
): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * width * items.length));
  for (const [row, item] of items.entries()) {
    for (const [k, value] of wordsOf(item).entries()) view[`set${kind}`](4 * (width * row + k), value);
  }
  return new Uint8Array(view.buffer);
}

function* vtk({ points, faces }: Surface, places: Uint8Array): Pieces {
  const TRIANGLE_CELL = 5;
  const count = faces.length;
  yield `# vtk DataFile Version 4.1\nSpillway solids\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points.length} float\n`;
  yield places;
  yield `\nCELLS ${count} ${4 * count}\n`;
  yield words('Uint32', faces, 4, ({ corners }) => [3, ...corners]);
  yield `\nCELL_TYPES ${count}\n`;
  yield words('Uint32', faces, 1, () => [TRIANGLE_CELL]);
  yield `\nCELL_DATA ${count}\nFIELD FieldData 1\nobstacle 1 ${count} unsigned_int\n`;
  yield words('Uint32', faces, 1, ({ obstacle }) => [obstacle]);
  yield '\n';
}

function* ply({ points, faces }: Surface, places: Uint8Array): Pieces {
  const axes = ['x', 'y', 'z'].map((axis) => `property float ${axis}\n`).join('');
  yield `ply\nformat binary_big_endian 1.0\nelement vertex ${points.length}\n${axes}`;
  yield `element face ${faces.length}\nproperty list uchar int vertex_indices\nend_header\n`;
  yield places;
  // Each list's length is a single byte.
  yield words('Uint32', faces, 4, ({ corners }) => [3, ...corners]).filter((_, at) => at % 16 >= 3);
}

export interface SolidFrames {
  format: 'vtk' | 'ply';
  /** `transforms` take the obstacles from their places in the scene to those in the frame. */
  at(transforms: readonly Transform[]): Pieces;
}

/** The files that go with particles' frames of this format. CSV has no faces, so VTK goes with it. */
export function solidFrames(scene: Scene, ofParticles: FrameFormat): SolidFrames {
  const format = ofParticles === 'ply' ? 'ply' : 'vtk';
  const surface = surfaceOf(scene);
  return {
    format,
    at(transforms) {
      const places = words('Float32', surface.points, 3, ({ obstacle, place }) =>
        transformed(transforms[obstacle], place),
      );
      return { vtk, ply }[format](surface, places);
    },
  };
}
