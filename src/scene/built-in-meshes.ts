import { isMesh, type Mesh, signedVolumeOf } from './mesh';
import type { MeshObstacle, Obstacle, Vector } from './schema';

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** The closed surface through a row of rings of points, with its faces outwards. A row that is a `loop` has no ends. */
function loft(rings: Vector[][], loop = false): number[] {
  const triangles: Vector[][] = [];
  for (const [k, ring] of rings.entries()) {
    const after = rings[loop ? (k + 1) % rings.length : k + 1];
    for (const [i, point] of ring.entries()) {
      const j = (i + 1) % ring.length;
      if (after) triangles.push([point, ring[j], after[j]], [point, after[j], after[i]]);
      else triangles.push([ring[0], point, ring[j]]);
      if (k === 0 && !loop) triangles.push([ring[0], ring[j], point]);
    }
  }
  const faces = triangles.filter((corners) => new Set(corners.map(String)).size === 3);
  const isInsideOut = signedVolumeOf(new Float32Array(faces.flat(2))) < 0;
  return faces.flatMap((corners) => (isInsideOut ? corners.reverse() : corners)).flat();
}

/** A closed outline in x and y, drawn out along z to either side. */
const prism = (outline: number[][], reach: number): number[] =>
  loft([-reach, reach].map((z) => outline.map(([x, y]): Vector => [x, y, z])));

/** A dinghy with a thwart and short decks, a unit long. Its bow points along x, and its keel is on y = 0. */
function boat(): number[] {
  const WALL = 0.022;
  const section = (x: number, open: boolean): Vector[] => {
    const halfBeam = 0.23 * (1 - (x > 0 ? 0.96 * (2 * x) ** 2.6 : 0.22 * (2 * x) ** 2));
    const keel = x > 0 ? 0.11 * (2 * x) ** 5 : 0.16 * x * x;
    const sheer = 0.22 + 0.17 * (x + 0.1) ** 2;
    // Half a superellipse, whose flat bottom and full bilges keep the boat upright.
    const skin = (half: number, depth: number): Vector[] =>
      range(13).map((k) => {
        const across = Math.sin(((k - 6) * Math.PI) / 12);
        return [x, sheer - depth * (1 - across * across) ** 0.3, half * Math.sign(across) * Math.abs(across) ** 0.6];
      });
    const inner = skin(Math.max(halfBeam - WALL, halfBeam / 2), open ? sheer - keel - WALL : 0);
    return [...skin(halfBeam, sheer - keel), ...inner.reverse()];
  };
  const sections = (from: number, to: number, steps: number, open: boolean): Vector[][] =>
    range(steps + 1).map((k) => section((from * (steps - k) + to * k) / steps, open));
  const hull = [
    ...sections(-0.5, -0.4375, 1, false),
    ...sections(-0.4375, 0.375, 13, true),
    ...sections(0.375, 0.5, 4, false),
  ];
  const thwart = [
    [-0.1, 0.16],
    [0, 0.16],
    [0, 0.18],
    [-0.1, 0.18],
  ];
  return [...loft(hull), ...prism(thwart, 0.215)];
}

/** An overshot wheel of unit diameter about the z axis. Water in the buckets on its +x side turns it clockwise. */
function wheel(): number[] {
  const polar = (radius: number, turns: number): number[] =>
    [Math.cos, Math.sin].map((part) => radius * part(2 * Math.PI * turns));
  // The buckets' two rims and their floor, as radius and z.
  const half = [
    [0.3, 0.2],
    [0.5, 0.2],
    [0.5, 0.18],
    [0.32, 0.18],
  ];
  const trough = [...half, ...half.map(([radius, z]) => [radius, -z]).reverse()];
  const rim = range(36).map((k) => trough.map(([radius, z]) => [...polar(radius, k / 36), z] as Vector));
  const bars = (count: number, corners: number[][], reach: number): number[] =>
    range(count).flatMap((k) =>
      prism(
        corners.map(([radius, turns]) => polar(radius, k / count + turns)),
        reach,
      ),
    );
  return [
    ...loft(rim, true),
    ...bars(
      12,
      [
        [0.31, 0],
        [0.495, 0.06],
        [0.495, 0.068],
        [0.31, 0.013],
      ],
      0.19,
    ),
    ...bars(
      6,
      [
        [0.04, -0.06],
        [0.31, -0.008],
        [0.31, 0.008],
        [0.04, 0.06],
      ],
      0.16,
    ),
    ...prism(
      range(16).map((k) => polar(0.06, k / 16)),
      0.28,
    ),
  ];
}

const MAKERS: Record<string, () => number[]> = { 'builtin:boat': boat, 'builtin:wheel': wheel };

/** What a mesh obstacle may give as its `file` without there being one. */
export const BUILT_IN_MESHES = Object.keys(MAKERS);

/** Whether it is a mesh that has to travel with its scene. */
export const needsFile = (obstacle: Obstacle): obstacle is MeshObstacle =>
  isMesh(obstacle) && !BUILT_IN_MESHES.includes(obstacle.file);

const made = new Map<string, Mesh>();

/** The built-in meshes that these obstacles name. Each is always the same object, since a mesh is known by its identity. */
export function builtInMeshesOf(obstacles: readonly Obstacle[]): [string, Mesh][] {
  return BUILT_IN_MESHES.filter((file) => obstacles.some((each) => isMesh(each) && each.file === file)).map((file) => {
    if (!made.has(file)) made.set(file, { triangles: new Float32Array(MAKERS[file]()) });
    return [file, made.get(file) as Mesh];
  });
}
