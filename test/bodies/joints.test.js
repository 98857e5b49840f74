import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';

const BALL = { shape: 'sphere', center: [0.5, 0.5, 0.5], radius: 0.1 };
const HINGE = { type: 'hinge', axis: [0, 0, 1] };

const sceneWith = (keys) =>
  parseScene(
    {
      tank: { size: [1, 1, 1] },
      obstacles: [
        { ...BALL, name: 'axle' },
        { ...BALL, name: 'wheel', ...keys },
      ],
    },
    'a',
  );

test('a scene may have bodies and no fluid', () => {
  const joint = { ...HINGE, to: 'axle', speed: 90, torque: 2, limits: [-10, 200] };
  expect(sceneWith({ density: 500, joint }).obstacles[1].joint).toEqual(joint);
  expect(() => sceneWith({})).toThrow('a: blocks: needs at least one block or emitter');
});

test('a joint needs a free body', () => {
  expect(() => sceneWith({ joint: HINGE })).toThrow('a: obstacles[1].joint: is for a free body');
});

test.each([
  [{ type: 'hing' }, 'type: "hing" is not allowed; did you mean "hinge"?'],
  [{ axis: [0, 0, 1] }, 'type: is required'],
  [{ type: 'slider' }, 'axis: is needed for a slider'],
  [{ ...HINGE, axis: [0, 0, 0] }, 'axis: must not be zero'],
  [{ ...HINGE, pivit: [0, 0, 0] }, 'pivit: unknown key; did you mean "pivot"?'],
  [{ ...HINGE, force: 1 }, 'force: is not for a hinge joint, which takes axis, pivot, limits, speed, table, torque'],
  [{ type: 'ball', speed: 1 }, 'speed: is not for a ball joint, which takes pivot'],
  [{ ...HINGE, torque: -1 }, 'torque: must be at least 0, not -1'],
  [{ ...HINGE, limits: [10, 20] }, 'limits: must run from 0 or less to 0 or more'],
  [{ ...HINGE, limits: [-180, 180] }, 'limits: must be less than 360 degrees apart'],
  [{ ...HINGE, limits: 90 }, 'limits: must be the least and the greatest'],
  [{ ...HINGE, to: 'axel' }, 'to: no obstacle is named "axel"; '],
  [{ ...HINGE, to: 'tank' }, 'to: no obstacle is named "tank"; leave it out for the tank'],
  [{ ...HINGE, to: 'wheel' }, 'to: "wheel" is the body itself'],
  [{ ...HINGE, speed: 1, table: { time: [0, 1], speed: [0, 1] } }, 'table: cannot stand beside speed'],
  [{ ...HINGE, table: { time: [0, 1] } }, 'table.speed: is required, or else position'],
  [{ ...HINGE, table: { time: [1, 0], speed: [0, 1] } }, 'table.time: must rise, but 0 follows 1'],
  [{ ...HINGE, table: { time: [0, 1], position: [0, 1, 2] } }, 'table.position: has 3 values for 2 times'],
])('the joint %j is refused', (joint, message) => {
  expect(() => sceneWith({ density: 500, joint })).toThrow(`a: obstacles[1].joint.${message}`);
});
