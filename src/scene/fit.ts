import { emitterBounds } from './emitters';
import { printable } from './errors';
import { boundsOf, type Mesh, obstacleBounds, withMeshes } from './mesh';
import { significant } from './numbers';
import type { Scene } from './schema';
import { withSettings } from './settings';
import { type Box, middleOf, perAxis, sizeOf } from './shapes';
import { blocksInTank } from './spacing';

/** The part of the free floor's length and width, and of the tank's height, that a fitted mesh may take. */
const SHARE = 0.5;
/** A strip of floor narrower than this part of the tank is no place for a mesh. */
const NARROWEST = 0.15;
const ROUND_SCALES = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1];

/** Adds a mesh of any size as an obstacle, standing on the floor in the water's way. */
export function fitMesh(scene: Scene, file: string, mesh: Mesh): { scene: Scene; note: string } {
  const bounds = boundsOf(mesh.triangles);
  const place = placeIn(scene);
  const extent = sizeOf(bounds);
  const scale = roundDown(Math.min(...sizeOf(place).map((room, axis) => (SHARE * room) / extent[axis])));

  const foot = middleOf(bounds).with(1, bounds.min[1]);
  const spot = middleOf(place).with(1, 0);
  // To a millionth of the tank or finer, which keeps the numbers in a saved scene short.
  const decimals = 6 - Math.floor(Math.log10(Math.min(...scene.tank.size)));
  const position = perAxis((axis) => Number((spot[axis] - scale * foot[axis]).toFixed(decimals)) + 0);

  const obstacles = [...scene.obstacles, { shape: 'mesh', file, scale, position }];
  const size = extent.map((length) => significant(scale * length, 3)).join(' × ');
  return {
    scene: withSettings(withMeshes(scene, [[file, mesh]]), { obstacles }, file),
    note: printable(`${file}: fitted to the tank at a scale of ${scale}, which makes it ${size} m`),
  };
}

function roundDown(scale: number): number {
  const [digits, exponent] = scale.toExponential(9).split('e');
  return Number(`${ROUND_SCALES.find((round) => round <= Number(digits))}e${exponent}`);
}

/** The widest strip of the tank that is free of sources and obstacles, or of sources alone, or else all of it. */
function placeIn(scene: Scene): Box {
  const tank: Box = { min: [0, 0, 0], max: scene.tank.size };
  const sources = [...blocksInTank(scene), ...scene.emitters.map(emitterBounds)];
  const obstacles = scene.obstacles.map((obstacle) => obstacleBounds(scene, obstacle));
  return freeStrip(tank, [...sources, ...obstacles]) ?? freeStrip(tank, sources) ?? tank;
}

function freeStrip(tank: Box, taken: readonly Box[]): Box | undefined {
  const strips = [0, 2].flatMap((axis) => {
    const length = tank.max[axis];
    return [0, ...taken.map(({ max }) => Math.max(max[axis], 0))].map((from) => {
      const to = Math.min(length, ...taken.filter(({ max }) => max[axis] > from).map(({ min }) => min[axis]));
      const box = { min: tank.min.with(axis, from), max: tank.max.with(axis, to) } as Box;
      return { box, share: (to - from) / length };
    });
  });
  const widest = strips.reduce((best, strip) => (strip.share > best.share ? strip : best));
  return widest.share >= NARROWEST ? widest.box : undefined;
}
