import { Vector3 } from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import { createSplatDepth } from '../../src/render/splat-depth';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { drawAndRead } from './depth';

failOnGpuErrors();

const [LEAST, MOST] = [2, 6];
const TANK = [1.4, 1.2, 1.4];

/** A lattice at rest, so that predicted positions are the seeds. */
const sceneWith = (adaptation) =>
  parseScene(
    {
      tank: { size: TANK },
      spacing: 0.1,
      gravity: [0, 0, 0],
      fluid: { surfaceTension: 0 },
      blocks: [{ min: [0, 0, 0], max: TANK }],
      solver: { iterations: [LEAST, MOST], adaptation },
    },
    'test',
  );

const IMPORTANCE = {
  dtc(point, { camera: { position: eye } }) {
    const near = eye.distanceTo(eye.clone().clamp(new Vector3(), new Vector3(...TANK)));
    const far = Math.hypot(...eye.toArray().map((part, axis) => Math.max(part, TANK[axis] - part)));
    return (far - eye.distanceTo(point)) / (far - near);
  },
  dtvs(point, { camera, depth: { width, height, values }, radius }) {
    const { x, y } = point.clone().project(camera);
    if (Math.max(Math.abs(x), Math.abs(y)) >= 1) return 0;
    const drawn = values[Math.floor(((1 - y) / 2) * height) * width + Math.floor(((1 + x) / 2) * width)];
    const surface = new Vector3(x, y, drawn).applyMatrix4(camera.projectionMatrixInverse);
    const behind = surface.z - point.clone().applyMatrix4(camera.matrixWorldInverse).z;
    return 1 - behind / ((MOST - LEAST) * radius);
  },
};

/** A particle is raised to every other's class, less one for each grid cell between them, and less one at least. */
function expectedClasses(points, importanceOf, radius) {
  const own = points.map((point) => LEAST + Math.round((MOST - LEAST) * Math.min(Math.max(importanceOf(point), 0), 1)));
  const cells = points.map((point) => point.clone().divideScalar(radius).floor());
  const apart = (a, b) => Math.max(1, Math.abs(a.x - b.x), Math.abs(a.y - b.y), Math.abs(a.z - b.z));
  return cells.map((cell, i) => cells.reduce((best, other, j) => Math.max(best, own[j] - apart(cell, other)), own[i]));
}

function byId({ count, id }, valueAt) {
  const values = Array(count);
  for (let i = 0; i < count; i++) values[id[i]] = valueAt(i);
  return values;
}

const differing = (a, b) => a.filter((value, i) => value !== b[i]).length / a.length;

describe.each(['dtc', 'dtvs'])('%s', (model) => {
  test('classes agree with the CPU, differ by one at most between neighbours, and follow the camera', async () => {
    const simulation = await Simulation.create(device, sceneWith(model));
    const splatDepth = await createSplatDepth(simulation);
    const { camera } = splatDepth;
    const { radius } = simulation.scales;
    const seeds = (await simulation.save()).particles;
    const points = byId(seeds, (i) => new Vector3().fromArray(seeds.position, 3 * i));

    const classesFrom = async (...eye) => {
      camera.position.set(...eye);
      camera.lookAt(0.71, 0.53, 0.68);
      simulation.reset();
      const depth = await drawAndRead(simulation, splatDepth);
      simulation.step();
      const { particles } = await simulation.save();
      const classes = byId(particles, (i) => particles.iterations[i]);

      const expected = expectedClasses(points, (point) => IMPORTANCE[model](point, { camera, depth, radius }), radius);
      // Single precision may put a particle on the other side of a pixel's edge or a class's.
      expect(differing(classes, expected)).toBeLessThan(0.002);
      expect(new Set(classes).size).toBeGreaterThanOrEqual(4);
      const jumpsAt = (point, i) =>
        points.some((other, j) => classes[i] - classes[j] > 1 && point.distanceTo(other) < radius);
      expect(points.filter(jumpsAt)).toEqual([]);
      return classes;
    };

    const front = await classesFrom(1.9, 2.1, 3.3);
    const behind = await classesFrom(-1.3, 0.9, -0.7);
    expect(differing(front, behind)).toBeGreaterThan(0.5);
    splatDepth.dispose();
    simulation.dispose();
  });
});
