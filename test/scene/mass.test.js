import { BoxGeometry, CylinderGeometry, SphereGeometry } from 'three';
import { expect, test } from 'vitest';
import { massOf } from '../../src/scene/mass';
import { parseScene } from '../../src/scene/parse';
import { filtered, flipped, sceneWithMesh, trianglesOf } from '../support/meshes';

const TANK = { tank: { size: [4, 4, 4] }, blocks: [{ min: [0, 0, 0], max: [1, 1, 1] }] };
const sceneOf = (obstacle) => parseScene({ ...TANK, obstacles: [obstacle] }, 'test');
const weighed = (scene) => massOf(scene, scene.obstacles[0]);
const numbersOf = ({ mass, centre, inertia }) => [mass, ...centre, ...inertia.flat()];
const near = (numbers, digits = 4) => numbers.map((number) => expect.closeTo(number, digits));
const diagonal = (x, y, z) => [x, 0, 0, 0, y, 0, 0, 0, z];

const BOX = { shape: 'box', min: [1.5, 1, 0.5], max: [2.5, 3, 3.5], density: 2 };
const BALL = { shape: 'sphere', center: [2, 2, 2], radius: 0.5 };
const brick = trianglesOf(new BoxGeometry(1, 2, 3));

test('a box and a ball have the mass and inertia of the textbooks', () => {
  expect(numbersOf(weighed(sceneOf(BOX)))).toEqual(near([12, 2, 2, 2, ...diagonal(13, 10, 5)]));
  const moment = Math.PI / 10;
  expect(numbersOf(weighed(sceneOf({ ...BALL, density: 6 })))).toEqual(
    near([Math.PI, 2, 2, 2, ...diagonal(moment, moment, moment)]),
  );
});

test('a turned mesh of a box weighs as the turned box does, whichever way its faces point', () => {
  const rotation = [20, 30, 40];
  const right = near(numbersOf(weighed(sceneOf({ ...BOX, rotation }))));
  for (const triangles of [brick, flipped(brick)])
    expect(numbersOf(weighed(sceneWithMesh(TANK, triangles, { density: 2, position: [2, 2, 2], rotation })))).toEqual(
      right,
    );
});

test('a mesh with a small hole is solid, and an open or hollow one is a skin', () => {
  const globe = trianglesOf(new SphereGeometry(1, 64, 32));
  const pricked = filtered(globe, (corners) => corners.some(([, y]) => y < 0.99));
  expect(weighed(sceneWithMesh(TANK, pricked, { density: 1 })).mass).toBeCloseTo((4 / 3) * Math.PI, 1);

  const skin = { density: 1000, thickness: 0.001 };
  const shell = weighed(sceneWithMesh(TANK, globe, { ...skin, hollow: true }));
  expect([shell.mass / (4 * Math.PI), shell.inertia[1][1] / shell.mass]).toEqual(near([1, 2 / 3], 2));
  const lidless = filtered(brick, (corners) => corners.some(([, y]) => y < 1));
  expect(numbersOf(weighed(sceneWithMesh(TANK, lidless, skin))).slice(0, 4)).toEqual(near([19, 0, -3 / 19, 0]));
  const tube = trianglesOf(new CylinderGeometry(1, 1, 2, 64, 1, true));
  expect(weighed(sceneWithMesh(TANK, tube, skin)).mass).toBeCloseTo(4 * Math.PI, 1);
});

test("mass, centre and inertia can be overridden, along the body's own axes", () => {
  expect(numbersOf(weighed(sceneOf({ ...BOX, mass: 24 })))).toEqual(near([24, 2, 2, 2, ...diagonal(26, 20, 10)]));
  const ballasted = { ...BOX, rotation: [0, 0, 90], centerOfMass: [0, -0.5, 0], inertia: [1, 2, 3] };
  expect(numbersOf(weighed(sceneOf(ballasted)))).toEqual(near([12, 2.5, 2, 2, ...diagonal(2, 1, 3)]));
});

test.each([
  [{ density: 0 }, 'density: must be at least 0.1 kg/m³; leave it out for an obstacle that stays where it is'],
  [{ velocity: [1, 0, 0] }, 'velocity: is for a free body; give the obstacle a density too'],
  [{ density: 1, motion: { spin: [0, 1, 0] } }, 'motion: cannot stand beside density'],
  [{ density: 1, mass: 0 }, 'mass: must be greater than 0, not 0'],
])('%j is refused', (keys, message) => {
  expect(() => sceneOf({ ...BALL, ...keys })).toThrow(`test: obstacles[0].${message}`);
});
