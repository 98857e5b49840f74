import { Vector3 } from 'three/webgpu';
import { emptyParticles } from '../../src/gpu/particles';
import { createSplatDepth } from '../../src/render/splat-depth';
import { parseScene } from '../../src/scene/parse';
import { createLasso } from '../../src/select/lasso';
import { Simulation } from '../../src/simulation/simulation';

/** The tank's side. Tests give every length in spacings. */
export const SIDE = 48;

/** Ids in no order, and far beyond the count. */
export const idOf = (index) => Math.imul(index, 0x01000193) >>> 0;

/** A cubic tank with room for 4,608 particles, a camera and a lasso. */
export async function createStage(device, { spacing = 0.02, tank = [SIDE, SIDE, SIDE], obstacles = [] } = {}) {
  const metres = (point) => point.map((value) => value * spacing);
  const scene = {
    tank: { size: metres(tank) },
    spacing,
    blocks: [{ min: [0, 0, 0], max: metres([18, 16, 16]) }],
    obstacles: obstacles.map(({ min, max }) => ({ shape: 'box', min: metres(min), max: metres(max) })),
  };
  const simulation = await Simulation.create(device, parseScene(scene, 'test'));
  const splatDepth = await createSplatDepth(simulation);
  const lasso = await createLasso(simulation);
  const { camera } = splatDepth;
  const observe = simulation.observe.bind(simulation);
  let view;
  simulation.observe = (seen) => {
    view = seen;
    observe(seen);
  };

  return {
    simulation,
    lasso,
    place(points) {
      const particles = emptyParticles(points.length);
      particles.position.set(points.flatMap(metres));
      particles.id.set(points.map((_, index) => idOf(index)));
      const { timeStep } = simulation.scales;
      simulation.restore({ particles, time: 0, steps: 0, timeStep, crowded: false, nextId: 0, drags: [] });
    },
    /** Draws the depth, and gives the view. */
    look(eye, target) {
      camera.position.set(...metres(eye));
      camera.lookAt(...metres(target));
      splatDepth.draw();
      return view;
    },
    project: (point) => new Vector3(...metres(point)).project(camera).toArray().slice(0, 2),
    async selectedIds() {
      const { id, marks } = (await simulation.save()).particles;
      return new Set(id.filter((_, i) => marks[i] & 1));
    },
    dispose() {
      for (const part of [lasso, splatDepth, simulation]) part.dispose();
    },
  };
}

/** A wobbling loop round points on the screen, `margin` times as wide as they are. */
export function lassoRound(points, margin, random) {
  const centre = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const phases = [random(), random()].map((turn) => 2 * Math.PI * turn);
  return Array.from({ length: 40 }, (_, k) => {
    const angle = (2 * Math.PI * k) / 40;
    const along = ([x, y]) => (x - centre[0]) * Math.cos(angle) + (y - centre[1]) * Math.sin(angle);
    const farthest = points.reduce((best, point) => (along(point) > along(best) ? point : best));
    const wobble = 0.1 * Math.sin(2 * angle + phases[0]) + 0.08 * Math.sin(5 * angle + phases[1]) + 0.04 * random();
    return farthest.map((value, axis) => centre[axis] + (margin + wobble) * (value - centre[axis]));
  });
}

export function lattice(corner, counts, pitch = 1) {
  return Array.from({ length: counts[0] * counts[1] * counts[2] }, (_, i) =>
    [i % counts[0], Math.floor(i / counts[0]) % counts[1], Math.floor(i / (counts[0] * counts[1]))].map(
      (step, axis) => corner[axis] + (step + 0.5) * pitch,
    ),
  );
}
