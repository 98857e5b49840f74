import { BoxGeometry, PlaneGeometry, SphereGeometry, TorusGeometry } from 'three';
import { withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { rotated } from '../../src/scene/rotation';
import { Simulation } from '../../src/simulation/simulation';
import { trianglesOf } from '../support/meshes';

export const box = (centre, size, keys = {}) => {
  const corner = (side) => centre.map((part, axis) => part + (side * (size[axis] ?? size)) / 2);
  return { shape: 'box', min: corner(-1), max: corner(1), ...keys };
};

export const ball = (center, radius, keys = {}) => ({ shape: 'sphere', center, radius, ...keys });

export const mesh = (file, position, keys = {}) => ({ shape: 'mesh', file, position, ...keys });

export const MESHES = new Map(
  Object.entries({
    cube: new BoxGeometry(1, 1, 1),
    sheet: new PlaneGeometry(1, 1, 6, 6).rotateX(-Math.PI / 2),
    bowl: new SphereGeometry(1, 16, 6, 0, 2 * Math.PI, Math.PI / 2, Math.PI / 2),
    ring: new TorusGeometry(1, 0.35, 6, 12),
  }).map(([file, geometry]) => [file, { triangles: trianglesOf(geometry) }]),
);

/** In a top corner, where they touch nothing. With them all scenes compile to the same shaders. */
const bystandersIn = ([x, y, z]) => [
  mesh('cube', [x - 0.02, y - 0.02, z - 0.02], { scale: 0.02 }),
  ball([x - 0.2, y - 0.1, z - 0.1], 0.01, { density: 1, joint: { type: 'ball' } }),
];

/** Bodies and no fluid. */
export function dryScene({ obstacles, size = [2, 2, 2], timeStep = 0.005, method, bystanders = true, ...keys }) {
  const all = [...obstacles, ...(bystanders ? bystandersIn(size) : [])];
  const data = { tank: { size }, spacing: 0.05, solver: { timeStep, method }, obstacles: all, ...keys };
  return withMeshes(parseScene(data, 'test'), MESHES);
}

/** The bodies' states after each of these times. */
export async function statesAt(device, scene, times) {
  const simulation = await Simulation.create(device, scene);
  const states = [];
  for (const time of times) {
    const steps = Math.round(time / scene.solver.timeStep) - simulation.steps;
    if (steps > 0) simulation.step(steps);
    states.push(await simulation.solids.readBodies());
  }
  simulation.dispose();
  return states;
}

/** Gravity on a floor that falls along x. */
export function slope(degrees) {
  const angle = (degrees * Math.PI) / 180;
  return [9.81 * Math.sin(angle), -9.81 * Math.cos(angle), 0];
}

export const apart = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

export const speedOf = ({ velocity }) => Math.hypot(...velocity.linear);

/** Degrees by which a body has tipped since it started. */
export const tiltOf = ({ orientation }) => {
  const [x, y, z] = rotated(orientation, [0, 1, 0]);
  return (Math.atan2(Math.hypot(x, z), y) * 180) / Math.PI;
};

/** Degrees about z. */
export const angleOf = ({ orientation: [, , z, w] }) => (2 * Math.atan2(z, w) * 180) / Math.PI;
