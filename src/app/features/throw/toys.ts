import { InputError } from '../../../scene/errors';
import { obstacleBounds } from '../../../scene/mesh';
import { significant } from '../../../scene/numbers';
import { minus, plus, times } from '../../../scene/rotation';
import type { MeshObstacle, Obstacle, Scene, Vector } from '../../../scene/schema';
import { middleOf, perAxis, shifted, sizeOf } from '../../../scene/shapes';
import { type Crowd, type Spot, spotsFor } from './room';

export type Toy = 'ball' | 'crate' | 'boat';

/** kg/m³. The boat's is that of its planks. */
const DENSITIES = { ball: 250, crate: 400, boat: 550, mesh: 500 };

/** Each toy takes the next. */
const COLOURS = ['#e5483c', '#f2b632', '#2f9e6b', '#8a5cd6', '#f07f2e'];

/** The built-in boat's length, height and beam. */
const BOAT: Vector = [1, 0.282, 0.46];

/** A crate as high as it is wide would float on an edge. */
const CRATE: Vector = [1, 0.75, 1];

/** Steps of it never repeat, and leave even gaps. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Short numbers make a short link. */
const rounded = (vector: Vector, digits = 3): Vector => perAxis((axis) => significant(vector[axis], digits) + 0);

/** A crate's width: in proportion to the tank and its fluid, and enough spacings for the fluid to carry it. */
function widthIn({ tank }: Scene, { fluid, spacing }: Crowd): number {
  const narrowest = Math.min(...tank.size);
  const fitting = Math.min(0.24 * narrowest, 0.3 * Math.cbrt(fluid.length / 3) * spacing);
  return significant(Math.min(Math.max(fitting, 3.5 * spacing), 0.45 * narrowest), 2);
}

function best(spots: Spot[], costOf: (spot: Spot) => number): Spot | undefined {
  return spots.toSorted((a, b) => costOf(a) - costOf(b))[0];
}

/** Low over deep and open water, where a hull can be let go without being swamped. */
function berthFor(size: Vector, scene: Scene, crowd: Crowd): Spot | undefined {
  const spots = spotsFor(size, scene, crowd);
  const wettest = Math.max(1, ...spots.map(({ wetness }) => wetness));
  const [, height] = scene.tank.size;
  const offCentre = ({ centre }: Spot): number =>
    Math.hypot(...[0, 2].map((axis) => centre[axis] / scene.tank.size[axis] - 0.5));
  return best(
    spots,
    (spot) => Number(spot.overSolid) + (2 * Math.abs(spot.drop)) / height - spot.wetness / wettest + offCentre(spot),
  );
}

/** From high up, in an arc towards the middle of the fluid. Each throw starts somewhere else. */
function lobOf(size: Vector, scene: Scene, crowd: Crowd): { centre: Vector; velocity: Vector } | undefined {
  const { tank, gravity, obstacles } = scene;
  const wanted = [(0.9 + GOLDEN * obstacles.length) % 1, 1, (0.8 + GOLDEN ** 2 * obstacles.length) % 1];
  const spot = best(spotsFor(size, scene, crowd), ({ centre }) =>
    Math.hypot(...perAxis((axis) => centre[axis] / tank.size[axis] - wanted[axis])),
  );
  if (!spot) return undefined;
  const { fluid } = crowd;
  const sum: Vector = [0, 0, 0];
  for (let at = 0; at < fluid.length; at++) sum[at % 3] += fluid[at];
  const target = fluid.length > 0 ? times(sum, 3 / fluid.length) : times(tank.size, 0.5).with(1, 0);
  const [x, y, z] = minus(target as Vector, spot.centre);
  const pull = Math.max(Math.hypot(...gravity), 1);
  const flight = Math.sqrt((2 * Math.max(Math.abs(y), tank.size[1] / 2)) / pull);
  // It falls short, so that the throws land apart. What gravity does not do, the throw must.
  const velocity = times([0.7 * x, y * (1 - Math.hypot(...gravity) / pull), 0.7 * z], 1 / flight);
  return { centre: rounded(spot.centre), velocity: rounded(velocity, 2) };
}

function boatIn(scene: Scene, crowd: Crowd): Obstacle | undefined {
  const [x, y, z] = scene.tank.size;
  const longest = Math.min(0.5 * Math.max(x, z), (0.7 * Math.min(x, z)) / BOAT[2], (0.45 * y) / BOAT[1]);
  const scale = significant(Math.min(3.2 * widthIn(scene, crowd), longest), 2);
  const size = times(x >= z ? BOAT : BOAT.toReversed(), scale);
  const spot = berthFor(size, scene, crowd);
  if (!spot) return undefined;
  const position = rounded(minus(spot.centre, [0, size[1] / 2, 0]));
  return { shape: 'mesh', file: 'builtin:boat', scale, rotation: [0, x >= z ? 0 : -90, 0], position, hollow: false };
}

function shapeOf(toy: Toy, scene: Scene, crowd: Crowd): Obstacle | undefined {
  if (toy === 'boat') return boatIn(scene, crowd);
  const width = widthIn(scene, crowd);
  const size = times(toy === 'crate' ? CRATE : [1, 1, 1], width);
  const lob = lobOf(size, scene, crowd);
  if (!lob) return undefined;
  const { centre, velocity } = lob;
  const [x, , z] = times(velocity, 1 / width);
  const spin = { velocity, angularVelocity: rounded(times([z, 0.5 * x, -x], toy === 'ball' ? 60 : 25), 2) };
  if (toy === 'ball') return { shape: 'sphere', center: centre, radius: width / 2, ...spin };
  const [min, max] = [-0.5, 0.5].map((side) => rounded(plus(centre, times(size, side)), 5));
  return { shape: 'box', min, max, ...spin };
}

/** A toy that suits the tank, as it leaves the hand. */
export function thrown(toy: Toy, scene: Scene, crowd: Crowd): Obstacle {
  const shape = shapeOf(toy, scene, crowd);
  if (!shape) throw new InputError(`Not added: there is no room for a ${toy}`);
  const alike = scene.obstacles.filter((each) => each.shape === shape.shape && each.density).length;
  return { ...shape, density: DENSITIES[toy], ...(toy !== 'crate' && { colour: COLOURS[alike % COLOURS.length] }) };
}

/** The mesh as a free body. It is lifted over the water, since none can get under a body that stands on the floor. */
export function afloat(mesh: MeshObstacle, scene: Scene, crowd: Crowd): Obstacle {
  const index = scene.obstacles.indexOf(mesh);
  const others = { ...scene, obstacles: scene.obstacles.toSpliced(index, 1) };
  const bounds = obstacleBounds(scene, mesh);
  const spot = berthFor(sizeOf(bounds), others, { ...crowd, solids: crowd.solids.toSpliced(index, 1) });
  const lifted = spot && spot.drop >= 0 ? shifted(mesh, rounded(minus(spot.centre, middleOf(bounds)), 4)) : mesh;
  return { ...lifted, motion: undefined, density: DENSITIES.mesh };
}
