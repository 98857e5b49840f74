import { BoxGeometry, ConeGeometry, Euler, MathUtils, Quaternion } from 'three';
import { describe, expect, test } from 'vitest';
import { parseMotionTable } from '../../src/io/motion-table';
import { openScene } from '../../src/io/open-scene';
import { formatScene } from '../../src/io/scene-file';
import { centreOf } from '../../src/scene/mesh';
import { lawOfObstacle, lawOfTank, tankFrameAt } from '../../src/scene/motion/bodies';
import { Curve } from '../../src/scene/motion/curve';
import { parseScene, parseSceneText } from '../../src/scene/parse';
import { fromEuler, toEuler, transformed } from '../../src/scene/rotation';
import { scalesOf } from '../../src/scene/scales';
import { readerOf } from '../io/support';
import { sceneWithMesh, trianglesOf } from '../support/meshes';
import { largest } from '../support/particles';

const pool = { tank: { size: [1, 1, 1] }, spacing: 0.05, blocks: [{ min: [0, 0, 0], max: [1, 0.2, 1] }] };
const moving = (motion) => ({ ...pool, tank: { ...pool.tank, motion } });
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const range = (count, step) => Array.from({ length: count }, (_, k) => k * step);

test.each([[[20, -35, 110]], [[-170, 80, 5]], [[30, 90, 0]]])('the angles %j are those of three.js', (angles) => {
  const theirs = new Quaternion().setFromEuler(new Euler(...angles.map(MathUtils.degToRad)));
  expect(fromEuler(angles)).toEqual(near(theirs.toArray()));
  expect(toEuler(fromEuler(angles))).toEqual(near(angles));
});

test('a mesh has its centre of mass, and a hollow one that of its surface', () => {
  const centreWith = (geometry, placement) => {
    const scene = sceneWithMesh(pool, trianglesOf(geometry), { position: [1, 2, 3], ...placement });
    return centreOf(scene, scene.obstacles[0]);
  };
  expect(centreWith(new ConeGeometry(1, 4, 8))).toEqual(near([1, 1, 3], 5));
  expect(centreWith(new ConeGeometry(1, 3, 8, 1, true))).toEqual(near([1, 1.5, 3], 5));
  expect(centreWith(new BoxGeometry().translate(1, 0, 0), { hollow: true })).toEqual(near([2, 2, 3], 5));
});

describe('a table', () => {
  // Raw second differences of the first would be wrong by ten times the acceleration itself.
  test.each([
    [100, 3, 0.1],
    [100, 5, 0.02],
    [1000, 4, 0.03],
    [30, 4, 0.04],
    [10, 9, 0.03],
  ])('of a sine at %d Hz, to %d decimals, gives its acceleration within %d', (rate, decimals, tolerance) => {
    const time = range(6 * rate, 1 / rate);
    const x = time.map((now) => Number((0.025 * Math.sin(4 * now)).toFixed(decimals)));
    const law = lawOfTank(parseScene(moving({ table: { time, x } }), 'test'));
    const errors = range(500, 0.01).map((from) => {
      const { gravity } = tankFrameAt(law, [0, 0, 0], 0.5 + from, 0.002);
      return Math.abs(gravity[0] / 0.4 - Math.sin(4 * (0.5 + from)));
    });
    expect(largest(errors)).toBeLessThan(tolerance);
  });

  test('of key frames meets them, holds between equal ones, and never overshoots', () => {
    const [times, values] = [
      [0.5, 1, 1.2, 5, 6],
      [0, 0, 90, 90, 30],
    ];
    const curve = new Curve(times, values);
    expect([-1, 0.8, ...times, 3, 99].map((time) => curve.at(time))).toEqual(near([0, 0, ...values, 90, 30]));
    expect([curve.least, curve.most, curve.topSpeed]).toEqual(near([0, 90, (1.5 * 90) / 0.2]));
  });

  test('that ends at speed comes to rest at its last value, without a jolt', () => {
    const times = range(801, 0.01);
    const curve = new Curve(
      times,
      times.map((time) => Math.sin(Math.PI * time)),
    );
    const second = (time) => (curve.at(time + 0.001) - 2 * curve.at(time) + curve.at(time - 0.001)) / 1e-6;
    expect(largest(range(2000, 0.001).map((after) => Math.abs(second(7.5 + after))))).toBeLessThan(2 * Math.PI ** 2);
    expect([curve.at(9), curve.at(1e6)]).toEqual(near([0, 0]));
  });

  test('starts an obstacle in its place, and the tank at its first angle', () => {
    const motion = { table: { time: [0, 1], rz: [90, 180] }, pivot: [0, 0, 0] };
    const scene = parseScene(
      { ...moving(motion), obstacles: [{ shape: 'sphere', center: [1, 0, 0], radius: 1, motion }] },
      'test',
    );
    const places = (law) => [0, 1].map((time) => transformed(law.at(time), [1, 0, 0]));
    expect(places(lawOfObstacle(scene, scene.obstacles[0]))).toEqual([near([1, 0, 0]), near([0, 1, 0])]);
    expect(places(lawOfTank(scene))).toEqual([near([0, 1, 0]), near([-1, 0, 0])]);
  });
});

describe("a motion's file", () => {
  test.each([
    't_s,angle_deg,x\n0,0,0\n0.5,90,0.02',
    'Time (ms);Roll [rad];X (mm)\n0;0;0\n500;1,5707963268;20',
    'time,rz,shift x\nms,deg,cm\n0,0,0\n500,90,2',
    '# time angle_z dx\n0 0 0\n0.5 90 0.02',
  ])('may be %j', (text) => {
    expect(parseMotionTable(text, 'a.csv')).toEqual({ time: [0, 0.5], rz: near([0, 90]), x: [0, 0.02] });
  });

  const open = (text) =>
    openScene('in/a.json', readerOf({ 'in/a.json': JSON.stringify(moving({ file: 'b.csv' })), 'in/b.csv': text }));

  test('becomes part of the scene, and a column that is not used is named', async () => {
    const { scene, warnings } = await open('time,x,x_force\n0,0,1\n1,,1\n2,0.1,1');
    expect(scene.tank.motion).toEqual({ table: { time: [0, 2], x: [0, 0.1] } });
    expect(warnings).toEqual([expect.stringContaining('"x_force": not used'), expect.stringContaining('gaps')]);
    expect(parseSceneText(formatScene(scene), 'saved')).toEqual(scene);
  });

  test.each([
    ['time,tilt\n0,0\n1,1', 'has no column of shifts or angles among "time", "tilt"'],
    ['0,0\n1,1', 'has no column of times among "column 1", "column 2"'],
    ['time,angle,rz\n0,0,0\n1,1,1', '"angle" and "rz" both give rz'],
    ['time,x (furlongs)\n0,0\n1,1', '"x (furlongs)": its unit is unknown'],
    ['time,y,x\n0,,0\n1,,1', '"y": has no values'],
    ['time,x\n0,0\n2,1\n1,1', 'time: must rise, but 1 follows 2'],
  ])('%j is refused', async (text, cause) => {
    await expect(open(text)).rejects.toThrow(`in/a.json: tank.motion.file: in/b.csv: ${cause}`);
  });
});

test.each([
  [moving({ swing: [0, 0, 5] }), 'tank.motion.period: is required'],
  [moving({ period: 1 }), 'tank.motion.amplitude: is required, or else swing'],
  [moving({ table: { time: [0, 1], x: [0, 1, 2] } }), 'tank.motion.table.x: has 3 values for 2 times'],
  [
    { ...pool, probes: [0, 1].map((x) => ({ name: 'P', position: [x, 0, 0] })) },
    '"P" is already the name of probes[0]',
  ],
  [{ ...pool, obstacles: [{ shape: 'sphere', center: [0, 0, 0], radius: 1, colour: 'red' }] }, 'must be a colour'],
])('a faulty scene is refused: %#', (description, cause) => {
  expect(() => parseScene(description, 'a.json')).toThrow(cause);
});

test("the scales allow for the tank's tilt and for a wheel's rim", () => {
  const tilted = scalesOf(parseScene(moving({ table: { time: [0, 1000], rz: [0, 30] } }), 'test'));
  expect(tilted.depth).toBeCloseTo(0.2 * Math.cos(Math.PI / 6) + 0.5, 3);
  const wheel = { shape: 'box', min: [0.2, 0.5, 0], max: [0.8, 0.501, 1], motion: { spin: [0, 0, 3600] } };
  const { speed } = scalesOf(parseScene({ ...pool, obstacles: [wheel] }, 'test'));
  expect(speed).toBeCloseTo(Math.sqrt(9.81 * 0.2 + (20 * Math.PI * 0.3) ** 2 / 2), 2);
});
