import { withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { rotated } from '../../src/scene/rotation';
import { Simulation } from '../../src/simulation/simulation';

export const box = (centre, size, keys = {}) => {
  const corner = (side) => centre.map((part, axis) => part + (side * (size[axis] ?? size)) / 2);
  return { shape: 'box', min: corner(-1), max: corner(1), ...keys };
};

export const ball = (center, radius, keys = {}) => ({ shape: 'sphere', center, radius, ...keys });

export const mesh = (file, position, keys = {}) => ({ shape: 'mesh', file, position, ...keys });

/** Bodies and no fluid. `meshes` has the triangles of each file. */
export function dryScene({ obstacles, timeStep = 0.005, method, meshes = {}, ...keys }) {
  const data = { tank: { size: [2, 2, 2] }, spacing: 0.1, solver: { timeStep, method }, obstacles, ...keys };
  return withMeshes(
    parseScene(data, 'test'),
    Object.entries(meshes).map(([file, triangles]) => [file, { triangles }]),
  );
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

export const apart = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

export const speedOf = ({ velocity }) => Math.hypot(...velocity.linear);

/** Degrees by which a body has tipped since it started. */
export const tiltOf = ({ orientation }) => {
  const [x, y, z] = rotated(orientation, [0, 1, 0]);
  return (Math.atan2(Math.hypot(x, z), y) * 180) / Math.PI;
};

/** Degrees about z. */
export const angleOf = ({ orientation: [, , z, w] }) => (2 * Math.atan2(z, w) * 180) / Math.PI;
