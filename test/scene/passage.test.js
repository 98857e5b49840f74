import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { passagesOf } from '../../src/scene/passage';
import { scalesOf } from '../../src/scene/scales';

const box = (min, max) => ({ shape: 'box', min, max });
const ceiling = box([0, 0.1, 0], [0.9, 0.5, 0.2]);
const sceneWith = (obstacles, size = [0.2, 0.1]) =>
  parseScene({
    tank: { size: [1, 0.5, 0.2] },
    spacing: 0.02,
    emitters: [{ position: [0.01, 0.05, 0.1], velocity: [2, 0, 0], size }],
    obstacles,
  });

test('a passage is the room between the solids beside an emitter, and a bend does not narrow it', () => {
  const [{ section, speed, filled, open }] = passagesOf(sceneWith([ceiling]));
  expect([section, speed, filled, open]).toEqual([0.02, 2, 1, 1].map((value) => expect.closeTo(value, 2)));
});

test('a plate across half of a passage leaves half of it open, and shortens the step', () => {
  const narrowed = sceneWith([ceiling, box([0.5, 0, 0], [0.52, 0.05, 0.2])]);
  expect(passagesOf(narrowed)[0].open).toBe(0.5);
  expect(scalesOf(narrowed).timeStep).toBeLessThan(0.7 * scalesOf(sceneWith([ceiling])).timeStep);
});

test('a jet in an open tank has the step of its own speed, whatever its size', () => {
  const [thin, thick] = [0.02, 0.06].map((side) => scalesOf(sceneWith([], [side, side])).speed);
  expect(thick).toBeCloseTo(thin, 1);
});
