import { Quaternion, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { fieldsAt } from '../../src/app/features/editor/fields';
import { usualStep } from '../../src/app/features/editor/grid';
import { NEW_KINDS, withCopy, withNew } from '../../src/app/features/editor/new-parts';
import { changedSlot, partAt, slotsOf, TANK, withoutPart } from '../../src/app/features/editor/parts';
import { modesAt, transformed } from '../../src/app/features/editor/transform';
import { withLayout } from '../../src/app/running/edits';
import { axesOf } from '../../src/scene/emitters';
import { obstacleBounds, withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';

const sceneOf = (size, parts) =>
  parseScene({ tank: { size }, blocks: [{ min: [0, 0, 0], max: size.map((side) => side / 2) }], ...parts }, 'test');

/** A corner of a box of 100 × 50 × 20, far from its file's origin. */
const wedge = {
  triangles: Float32Array.of(1000, 0, 0, 1100, 0, 0, 1000, 50, 0, 1100, 50, 20, 1100, 0, 20, 1000, 0, 20),
};

const scene = withMeshes(
  sceneOf([3.22, 2, 1], {
    obstacles: [
      { shape: 'box', min: [2, 0, 0.3], max: [2.25, 0.5, 0.7] },
      { shape: 'mesh', file: 'wedge.stl', scale: 0.01, position: [-9, 0, 0.4] },
    ],
    emitters: [{ position: [1, 1, 0.5], velocity: [2, 0, 0], size: [0.4, 0.1] }],
  }),
  [['wedge.stl', wedge]],
);
const [BOX, MESH, EMITTER] = [
  { list: 'obstacles', index: 0 },
  { list: 'obstacles', index: 1 },
  { list: 'emitters', index: 0 },
];
const edited = (slot, transform) => partAt(withLayout(scene, transformed(scene, slot, transform, 0.1)), slot);
const turnAbout = (axis, degrees) => new Quaternion().setFromAxisAngle(new Vector3(...axis), (degrees * Math.PI) / 180);
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));

test('a moved box snaps to the grid or to the far wall, on the axes that it moves along', () => {
  expect(edited(BOX, { mode: 'translate', shift: [0.28, 0, 0] })).toMatchObject({
    min: [2.3, 0, 0.3],
    max: [2.55, 0.5, 0.7],
  });
  expect(edited(BOX, { mode: 'translate', shift: [0.94, 0, 0] }).max).toEqual([3.22, 0.5, 0.7]);
});

test('a scaled box stays on the floor, and never turns inside out', () => {
  expect(edited(BOX, { mode: 'scale', factors: [1, 1.63, 1.5] })).toMatchObject({
    min: [2, 0, 0.2],
    max: [2.25, 0.8, 0.8],
  });
  expect(edited(BOX, { mode: 'scale', factors: [1, -3, 1] }).max[1]).toBe(0.1);
  expect(edited(TANK, { mode: 'scale', factors: [1.24, 1, 1] }).size).toEqual([4, 2, 1]);
});

test('a mesh turns about its middle and grows from its foot, wherever its origin is', () => {
  const turned = edited(MESH, { mode: 'rotate', turn: turnAbout([0, 1, 0], 90) });
  expect(obstacleBounds(scene, turned)).toEqual({ min: near([1.4, 0, 0]), max: near([1.6, 0.5, 1]) });
  const grown = edited(MESH, { mode: 'scale', factors: [2, 2, 2] });
  expect(grown.scale).toBe(0.02);
  expect(obstacleBounds(scene, grown)).toEqual({ min: near([0.5, 0, 0.3]), max: near([2.5, 1, 0.7]) });
});

test('an emitter turns with its opening, and stays in the tank', () => {
  const turn = turnAbout([1, 0, 0], 30).premultiply(turnAbout([0, 0, 1], -90));
  const turned = edited(EMITTER, { mode: 'rotate', turn });
  expect(turned.velocity).toEqual([0, -2, 0]);
  expect(axesOf(turned).across).toEqual(
    near(new Vector3(...axesOf(scene.emitters[0]).across).applyQuaternion(turn).toArray()),
  );
  expect(edited(EMITTER, { mode: 'translate', shift: [0, 9, 0] }).position).toEqual([1, 2, 0.5]);
});

test.each([[[0.01, 0.01, 0.01]], [[3.22, 1.5, 1]], [[1000, 20, 5]]])(
  'new parts and copies suit a tank of %j',
  (size) => {
    let built = sceneOf(size);
    for (const kind of NEW_KINDS) {
      const added = withLayout(built, withNew(built, kind));
      const slot = changedSlot(built, added);
      built = withLayout(added, withCopy(added, slot, usualStep(size)));
      expect(built[slot.list].at(-1), kind).not.toEqual(partAt(added, slot));
      expect(modesAt(built, slot)).toContain('translate');
    }
    expect(slotsOf(built)).toHaveLength(2 + 2 * NEW_KINDS.length);
  },
);

test('each field gives back the scene for the value that it shows', () => {
  const whole = withLayout(scene, NEW_KINDS.reduce(withNew, scene));
  for (const slot of slotsOf(whole)) {
    for (const { label, value, set } of fieldsAt(whole, slot).filter(({ label }) => label !== 'Rectangular')) {
      const part = partAt(withLayout(whole, set(value)), slot);
      const scale = label === 'Size' && part.file ? { scale: 0.01 } : {};
      expect({ ...part, ...scale }, label).toEqual(partAt(whole, slot));
    }
  }
});

const typed = (start, slot, values) =>
  Object.entries(values).reduce((now, [label, value]) => {
    const field = fieldsAt(now, slot).find((each) => each.label === label);
    return withLayout(now, field.set(value));
  }, start);

test('a motion has the keys that have an effect, and goes when none is left', () => {
  const rolling = typed(scene, TANK, { Swing: [0, 0, 4], Ramp: [1], Pivot: [1.61, 0, 0.5], Amplitude: [0.1, 0, 0] });
  const stroke = { amplitude: [0.1, 0, 0], period: 2, ramp: 1 };
  expect(rolling.tank.motion).toEqual({ ...stroke, swing: [0, 0, 4], pivot: [1.61, 0, 0.5] });
  expect(typed(rolling, TANK, { Swing: [0, 0, 0] }).tank.motion).toEqual(stroke);
  expect(typed(rolling, TANK, { Swing: [0, 0, 0], Amplitude: [0, 0, 0] }).tank).toEqual(scene.tank);
});

test('a box turns about its centre, and takes its hinge along when it moves', () => {
  expect(edited(BOX, { mode: 'rotate', turn: turnAbout([0, 0, 1], 30) })).toEqual({
    ...scene.obstacles[0],
    rotation: [0, 0, 30],
  });
  const gate = typed(scene, BOX, { Spin: [0, 0, 10], Pivot: [2, 0.5, 0.5], Corner: [1, 0, 0.3] });
  const raised = transformed(gate, BOX, { mode: 'translate', shift: [0, 0.2, 0] }, 0.1);
  expect(partAt(raised, BOX).motion.pivot).toEqual([1, 0.7, 0.5]);
});

test('copies and new probes get names of their own', () => {
  const named = typed(scene, BOX, { Name: 'gate', Colour: '#c08040' });
  const copied = withLayout(named, withCopy(withCopy(named, BOX, 0.1), BOX, 0.1));
  expect(copied.obstacles.map(({ name }) => name)).toEqual(['gate', undefined, 'gate copy', 'gate copy 2']);
  const { probes } = withNew({ ...scene, probes: [{ name: 'Probe 2', position: [0, 0, 0] }] }, 'probe');
  expect(probes[1].name).toBe('Probe 3');
});

test('a free body’s rows weigh it and join it, and its joint follows its partner’s name', () => {
  const post = { shape: 'sphere', name: 'post', center: [1, 1, 0.5], radius: 0.1 };
  let now = sceneOf([3, 2, 1], { obstacles: [{ ...scene.obstacles[0], motion: { spin: [0, 0, 9] } }, post] });
  const type = (label, value, slot = BOX) => {
    const row = fieldsAt(now, slot).find((field) => field.label === label);
    now = withLayout(now, row.set(value));
    return JSON.parse(JSON.stringify(now.obstacles[0]));
  };
  expect(type('Free body', true)).toEqual({ ...scene.obstacles[0], density: 500 });
  // 25 kg, in a box of 0.25 × 0.5 × 0.4 m.
  expect(type('Inertia', [2, Number.NaN, Number.NaN]).inertia).toEqual([2, 0.464, 0.651]);
  expect(type('Inertia', [2, Number.NaN, 1]).inertia).toBeUndefined();
  type('Joint', 'hinge');
  type('Joined to', 'post');
  type('Limits', [Number.NaN, 30]);
  type('Pivot', [2, 0, 0.5]);
  type('Corner', [2.5, 0, 0.3]);
  const hinge = { type: 'hinge', to: 'mast', axis: [0, 0, 1], pivot: [2.5, 0, 0.5], limits: [-30, 30] };
  expect(type('Name', 'mast', { list: 'obstacles', index: 1 }).joint).toEqual(hinge);
  expect(withLayout(now, withoutPart(now, 'obstacles', 1)).obstacles[0].joint).toBeUndefined();
  expect(Object.keys(type('Free body', false))).toEqual(['shape', 'min', 'max']);
});
