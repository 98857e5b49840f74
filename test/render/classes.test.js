import { Vector3 } from 'three/webgpu';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBuffer } from '../../src/gpu/buffers';
import { emptyParticles, packParticles } from '../../src/gpu/particles';
import { createSplatDepth } from '../../src/render/splat-depth';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { drawAndRead } from './depth';

failOnGpuErrors();

const [LEAST, MOST] = [2, 6];
const SPACING = 0.1;
const TANK = [1.4, 1.2, 1.4];

/** A lattice at rest, so that predicted positions are the seeds. */
const sceneWith = (adaptation) =>
  parseScene(
    {
      tank: { size: TANK },
      spacing: SPACING,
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
    return 1 - (behind - 0.7 * SPACING) / radius;
  },
};

const classFor = (importance) => LEAST + Math.round((MOST - LEAST) * Math.min(Math.max(importance, 0), 1));

function byId({ count, id }, valueAt) {
  const values = Array(count);
  for (let i = 0; i < count; i++) values[id[i]] = valueAt(i);
  return values;
}

const differing = (a, b) => a.filter((value, i) => value !== b[i]).length / a.length;

describe.each(['dtc', 'dtvs'])('%s', (model) => {
  test('classes agree with the CPU, and follow the camera', async () => {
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

      const expected = points.map((point) => classFor(IMPORTANCE[model](point, { camera, depth, radius })));
      // Single precision may put a particle on the other side of a pixel's edge or a class's.
      expect(differing(classes, expected)).toBeLessThan(0.002);
      expect(new Set(classes).size).toBeGreaterThanOrEqual(4);
      // DTVS is steeper, and jumps at silhouettes.
      const jumpsAt = (point, i) =>
        points.some((other, j) => classes[i] - classes[j] > 1 && point.distanceTo(other) < radius);
      if (model === 'dtc') expect(points.filter(jumpsAt)).toEqual([]);
      return classes;
    };

    const front = await classesFrom(1.9, 2.1, 3.3);
    const behind = await classesFrom(-1.3, 0.9, -0.7);
    // Of those that get more than the least from either side.
    const raised = front.filter((value, i) => Math.max(value, behind[i]) > LEAST).length / front.length;
    expect(differing(front, behind) / raised).toBeGreaterThan(0.5);
    splatDepth.dispose();
    simulation.dispose();
  });
});

describe('between pictures', () => {
  async function observing() {
    const simulation = await Simulation.create(device, sceneWith('dtvs'));
    const splatDepth = await createSplatDepth(simulation);
    onTestFinished(() => {
      splatDepth.dispose();
      simulation.dispose();
    });
    splatDepth.draw();
    const classesAfter = async (steps) => {
      for (let step = 0; step < steps; step++) simulation.step();
      const { particles } = await simulation.save();
      return byId(particles, (i) => particles.iterations[i]);
    };
    return { simulation, splatDepth, classesAfter };
  }

  test('particles carry their classes, until the next picture or the 16th step', async () => {
    const { simulation, splatDepth, classesAfter } = await observing();
    const first = await classesAfter(1);
    // Drawn into the same texture, but not observed.
    const observe = vi.spyOn(simulation, 'observe').mockImplementation(() => {});
    const { particles, capacity } = simulation;
    const kept = await readBuffer(device, particles);
    device.queue.writeBuffer(particles, 0, packParticles(emptyParticles(0), capacity));
    splatDepth.draw();
    device.queue.writeBuffer(particles, 0, kept);
    observe.mockRestore();

    expect(await classesAfter(14)).toEqual(first);
    expect(new Set(await classesAfter(1))).toEqual(new Set([MOST]));
    splatDepth.draw();
    expect(differing(await classesAfter(1), first)).toBeLessThan(0.002);
  });

  test('a large density error raises the class of a particle that is out of sight', async () => {
    const { simulation, classesAfter } = await observing();
    const hidden = (await classesAfter(1)).flatMap((value, id) => (value === LEAST ? id : []));
    const state = await simulation.save();
    const errors = [0.01, 0.03, 0.05, 0.5];
    for (const [k, error] of errors.entries()) state.particles.density[state.particles.id.indexOf(hidden[k])] += error;
    simulation.restore(state);
    const classes = await classesAfter(1);
    expect(errors.map((_, k) => classes[hidden[k]])).toEqual([LEAST, LEAST + 1, LEAST + 2, MOST]);
  });
});
