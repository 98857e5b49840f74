import { BoxGeometry, ConeGeometry, PlaneGeometry, SphereGeometry, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Runner } from '../../src/measure/runner';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { flipped, sceneWithMesh, trianglesOf } from '../support/meshes';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

const spacing = 0.05;
const tank = { size: [1.2, 0.8, 0.2] };
const column = (speed) => ({
  tank,
  spacing,
  blocks: [{ min: [0, 0, 0], max: [0.5, 0.6, 0.2], velocity: [speed, 0, 0] }],
});
const pool = { tank, spacing, blocks: [{ min: [0, 0, 0], max: [1.2, 0.3, 0.2] }] };

/** A sheet through a point on the floor, and which side of it a point is on. */
function sheet(x, lean = 0) {
  const triangles = trianglesOf(
    new PlaneGeometry(4, 4)
      .rotateY(Math.PI / 2)
      .rotateZ(lean)
      .translate(x, 0, 0),
  );
  return [triangles, (point) => (point[0] - x) * Math.cos(lean) + point[1] * Math.sin(lean) > 0];
}

async function sidesOver(scene, seconds, sideOf) {
  const runner = await Runner.create(device, scene);
  const sides = async () =>
    (await particlesOf(runner.simulation)).map(({ position }) => sideOf(position, runner.simulation.time));
  const before = await sides();
  await runner.advanceTo(seconds);
  const after = await sides();
  runner.dispose();
  return { before, after };
}

test.each([
  // There the field is flat, and reads its most on the sheet.
  ['half way between samples', column(4), sheet(0.9 + spacing / 6), 0.4],
  ['at two spacings a step', { ...column(50), solver: { timeStep: 0.002 } }, sheet(0.908), 0.1],
  [
    'in a wedge with the floor',
    { ...column(8), blocks: [{ min: [0, 0, 0], max: [0.3, 0.2, 0.2], velocity: [8, 0, 0] }] },
    sheet(1.15, 1.25),
    0.3,
  ],
  ['with seeds on both sides, and close', { ...pool, gravity: [-6, -8, 0] }, sheet(0.7, 0.3), 0.4],
])('no particle passes a sheet %s', async (_, data, [triangles, isBehind], seconds) => {
  const scene = sceneWithMesh(data, triangles);
  const { before, after } = await sidesOver(scene, seconds, isBehind);
  const open = await Simulation.create(device, parseScene(data, 'test'));
  expect(before).toEqual((await particlesOf(open)).map(({ position }) => isBehind(position)));
  expect(after).toEqual(before);
  open.dispose();
});

test('a sheet that swings keeps each side’s water', async () => {
  const motion = { amplitude: [-0.15, 0, 0], period: 0.6 };
  const scene = sceneWithMesh(pool, sheet(0.808)[0], { motion });
  const isBehind = ([x], time) => x > 0.808 - 0.15 * (1 - Math.cos((2 * Math.PI * time) / motion.period));
  const { before, after } = await sidesOver(scene, 0.45, isBehind);
  expect(after).toEqual(before);
});

test('a narrow funnel with no outlet holds a jet', async () => {
  const cone = trianglesOf(new ConeGeometry(0.3, 0.9, 7, 1, true).rotateX(Math.PI).translate(0.35, 0.55, 0.35));
  const blocks = [{ min: [0.25, 0.7, 0.25], max: [0.45, 0.95, 0.45], velocity: [0, -10, 0] }];
  const scene = sceneWithMesh({ tank: { size: [0.7, 0.99, 0.7] }, spacing, blocks }, cone);
  const { after } = await sidesOver(scene, 0.3, ([x, y, z]) => Math.hypot(x - 0.35, z - 0.35) < (y - 0.1) / 3);
  expect(after).toEqual(Array(80).fill(true));
});

test('an inside-out mesh takes the seeds that the same box does, and the water around it rests as well', async () => {
  const [min, max] = [
    [0.41, 0, 0.04],
    [0.73, 0.19, 0.16],
  ];
  const triangles = flipped(trianglesOf(new BoxGeometry(0.32, 0.19, 0.12).translate(0.57, 0.095, 0.1)));
  const scenes = [
    sceneWithMesh(pool, triangles),
    parseScene({ ...pool, obstacles: [{ shape: 'box', min, max }] }, 'box'),
  ];
  const ends = [];
  for (const scene of scenes) {
    const runner = await Runner.create(device, scene);
    await runner.advanceTo(runner.simulation.timeStep);
    // In units of what gravity gives in that step.
    const kick = largest((await particlesOf(runner.simulation)).map(speedOf)) / (9.81 * runner.simulation.time);
    await runner.advanceTo(1);
    const particles = await particlesOf(runner.simulation);
    ends.push({
      kick,
      count: particles.length,
      height: mean(particles.map(({ position }) => position[1])),
      speed: mean(particles.map(speedOf)),
    });
    runner.dispose();
  }
  const [mesh, box] = ends;
  expect(mesh.count).toBe(box.count);
  expect(mesh.count).toBe(576 - 7 * 4 * 2);
  expect(mesh.kick).toBeLessThan(2);
  expect(mesh.height / box.height).toBeCloseTo(1, 1.6);
  expect(mesh.speed).toBeLessThan(2 * box.speed);
});

test.each([0.2, 0.45, 0.6, 0.7, 0.9])('no seed is left inside a plate %f spacings thick', async (thickness) => {
  const normal = new Vector3(1, 0.7, 0.45).normalize();
  const plate = new BoxGeometry(5, 5, thickness * spacing).lookAt(normal).translate(0.6, 0.15, 0.1);
  const heights = async (scene) => {
    const simulation = await Simulation.create(device, scene);
    const particles = await particlesOf(simulation);
    simulation.dispose();
    return particles.map(({ position: [x, y, z] }) => new Vector3(x - 0.6, y - 0.15, z - 0.1).dot(normal) / spacing);
  };
  const outside = (all) => all.filter((height) => Math.abs(height) > thickness / 2);
  const [open, around] = [
    await heights(parseScene(pool, 'pool')),
    await heights(sceneWithMesh(pool, trianglesOf(plate))),
  ];
  expect(outside(open).length).toBeLessThan(open.length);
  expect(outside(around)).toEqual(around);
  expect(around.length).toBeGreaterThanOrEqual(outside(open).length);
});

test('a mesh that is dragged, or placed while paused, pushes the water out of its way', async () => {
  const ball = trianglesOf(new SphereGeometry(0.09, 16, 8));
  const simulation = await Simulation.create(device, sceneWithMesh(pool, ball, { position: [0.3, 0.5, 0.1] }));
  const gapTo = async (centre) =>
    -largest(
      (await particlesOf(simulation)).map(
        ({ position }) => -Math.hypot(...position.map((part, k) => part - centre[k])),
      ),
    );

  simulation.dragObstacle(0, [0.4, 0.15, 0.1]);
  simulation.step(40);
  expect(await gapTo([0.4, 0.15, 0.1])).toBeGreaterThan(0.09);
  simulation.placeObstacle(0, [0.8, 0.15, 0.1]);
  expect(await gapTo([0.8, 0.15, 0.1])).toBeGreaterThan(0.09);
  expect((await simulation.save()).particles.count).toBe(576);
  simulation.dispose();
});

test.each([
  [{ scale: 1000 }, /every particle starts inside it; check its scale/],
  [{ scale: 0.001, position: [0.5, 0.1, 0.1] }, /smaller than a particle/],
  [{ scale: 0.2, position: [5, 0, 0] }, /0.2 × 0.2 × 0.2 m and lies outside the tank/],
  [{ scale: 0.1, position: [-4e5, 0.1, 0.1] }, /corners are rounded by up to 0.024 m/, 4_000_005],
])('a mesh with %o is named in a warning', async (placement, warning, offset = 0) => {
  const triangles = trianglesOf(new BoxGeometry().translate(offset, 0, 0));
  const simulation = await Simulation.create(device, sceneWithMesh(pool, triangles, placement));
  expect(simulation.warnings).toEqual([expect.stringMatching(warning)]);
  simulation.dispose();
});
