import { isFree } from '../../../scene/body';
import { centreOf } from '../../../scene/mesh';
import type { Obstacle, Scene, Vector } from '../../../scene/schema';
import { type Box, perAxis, sizeOf } from '../../../scene/shapes';
import { bodyFields } from './body-fields';
import { type Field, number, optional, unlessZero, type Value, vector } from './field';
import { fluidFields } from './fluid-field';
import { tidy } from './grid';
import { jointFields } from './joint-fields';
import { motionFields } from './motion-fields';
import { type Kind, kindAt, type Part, type Parts, partAt, type Slot, withPart } from './parts';
import { factorsOf, keptInPlace, SHAPES, withPivotCarried } from './shapes';

function boxFields<Own extends Box>(box: Own): Field<Own>[] {
  const placed = (min: Vector, size: Vector) => ({ ...box, min, max: perAxis((k) => tidy(min[k] + size[k])) });
  return [
    vector('Corner', 'm', box.min, (min) => placed(min, sizeOf(box))),
    vector('Size', 'm', sizeOf(box), (size) => placed(box.min, size)),
  ];
}

function nameField<Own extends { name: string }>(part: Own): Field<Own> {
  return { label: 'Name', value: part.name, set: (name: string) => ({ ...part, name }) };
}

/** What every obstacle has, around the rows of its shape. The first of those is its place. */
function obstacleFields<Own extends Obstacle>(part: Own, scene: Scene, own: Field<Own>[]): Field<Own>[] {
  const text = (label: string, key: 'name' | 'colour', blank: string): Field<Own> => ({
    label,
    blank,
    value: part[key] ?? '',
    set: (typed: string) => ({ ...part, [key]: typed.trim() || undefined }),
  });
  const [place, ...others] = own;
  return [
    text('Name', 'name', 'none, so its load is not measured'),
    { ...text('Colour', 'colour', 'plain'), control: 'colour' },
    { ...place, set: (typed: Value) => withPivotCarried(part, place.set(typed)) },
    ...others,
    ...bodyFields(part, scene),
    ...(isFree(part) ? jointFields(part, scene) : motionFields(part, () => centreOf(scene, part))),
  ];
}

function meshFields(part: Parts['mesh'], scene: Scene): Field<Parts['mesh']>[] {
  const { size } = SHAPES.mesh.pose(part, scene);
  const scaled = (scale: number | Vector) => keptInPlace(part, { ...part, scale }, scene, true);
  const stretched = (typed: Vector) => perAxis((k) => tidy(factorsOf(part)[k] * (size[k] ? typed[k] / size[k] : 1)));
  return [
    vector('Position', 'm', part.position, (position) => ({ ...part, position })),
    vector('Rotation', '°', part.rotation, (rotation) => keptInPlace(part, { ...part, rotation }, scene)),
    Array.isArray(part.scale) ? vector('Scale', '', part.scale, scaled) : number('Scale', '', part.scale, scaled),
    vector('Size', 'm', size, (typed) => scaled(stretched(typed))),
    { label: 'Hollow', value: part.hollow, set: (hollow: boolean) => ({ ...part, hollow }) },
  ];
}

function emitterFields(part: Parts['emitter'], scene: Scene): Field<Parts['emitter']>[] {
  const { size, radius = 0, roll = 0, ...rest } = part;
  const reshaped = (): Parts['emitter'] =>
    size ? { ...rest, radius: Math.max(...size) / 2 } : { ...rest, size: [2 * radius, 2 * radius] };
  const resized = ([width, height]: number[]): Parts['emitter'] => ({ ...part, size: [width, height] });
  return [
    ...fluidFields(part, scene),
    vector('Position', 'm', part.position, (position) => ({ ...part, position })),
    vector('Velocity', 'm/s', part.velocity, (velocity) => ({ ...part, velocity })),
    { label: 'Rectangular', value: Boolean(size), set: reshaped },
    size
      ? { label: 'Size', unit: 'm', parts: ['width', 'height'], value: size, set: resized }
      : number('Radius', 'm', radius, (typed) => ({ ...rest, radius: typed })),
    ...(size ? [number('Roll', '°', roll, (typed) => ({ ...part, roll: typed || undefined }))] : []),
    number('Start', 's', part.start, (start) => ({ ...part, start })),
    optional('Stop', 's', part.stop, 'never', (stop) => ({ ...part, stop })),
  ];
}

const FIELDS: { [K in Kind]: (part: Parts[K], scene: Scene) => Field<Parts[K]>[] } = {
  tank: (tank) => [
    vector('Size', 'm', tank.size, (size) => ({ ...tank, size })),
    ...motionFields(tank, () => perAxis((axis) => tank.size[axis] / 2)),
  ],
  block: (part, scene) => [
    ...fluidFields(part, scene),
    ...boxFields(part),
    vector('Velocity', 'm/s', part.velocity, (velocity) => ({ ...part, velocity })),
  ],
  box: (part, scene) =>
    obstacleFields(part, scene, [
      ...boxFields(part),
      vector('Rotation', '°', part.rotation ?? [0, 0, 0], (typed) => ({ ...part, rotation: unlessZero(typed) })),
    ]),
  sphere: (part, scene) =>
    obstacleFields(part, scene, [
      vector('Centre', 'm', part.center, (center) => ({ ...part, center })),
      number('Radius', 'm', part.radius, (radius) => ({ ...part, radius })),
    ]),
  mesh: (part, scene) => obstacleFields(part, scene, meshFields(part, scene)),
  emitter: emitterFields,
  drain: boxFields,
  gauge: (part) => [
    nameField(part),
    {
      label: 'Place',
      unit: 'm',
      parts: ['x', 'z'],
      value: [part.x, part.z],
      set: ([x, z]: number[]) => ({ ...part, x, z }),
    },
  ],
  probe: (part) => [nameField(part), vector('Position', 'm', part.position, (position) => ({ ...part, position }))],
};

export function fieldsAt(scene: Scene, slot: Slot): Field<Scene>[] {
  const fieldsOf = FIELDS[kindAt(scene, slot)] as (part: Part, scene: Scene) => Field<Part>[];
  const fields = fieldsOf(partAt(scene, slot), scene).map((field) => ({
    ...field,
    set: (value: Value) => withPart(scene, slot, field.set(value)),
  }));
  const name = { label: 'Scene name', value: scene.name, set: (typed: string) => ({ ...scene, name: typed }) };
  return slot.list === 'tank' ? [...fields, name] : fields;
}
