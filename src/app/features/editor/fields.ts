import type { Obstacle, Scene, Vector } from '../../../scene/schema';
import { type Box, perAxis, sizeOf } from '../../../scene/shapes';
import { tidy } from './grid';
import { type Kind, kindAt, type Part, type Parts, partAt, type Slot, withPart } from './parts';
import { factorsOf, keptInPlace, SHAPES } from './shapes';

export type Value = number[] | string | boolean;

/** A row of the editor's form. `set` gives what would follow from a new value. */
export interface Field<Result> {
  label: string;
  unit?: string;
  /** The names of its numbers, if there are several. */
  parts?: string[];
  /** What an empty field means, if it may be empty. Its number is then NaN. */
  blank?: string;
  value: Value;
  set(value: Value): Result;
}

function vector<Own>(label: string, unit: string, value: Vector, set: (value: Vector) => Own): Field<Own> {
  return { label, unit, parts: ['x', 'y', 'z'], value, set };
}

function number<Own>(label: string, unit: string, value: number, set: (value: number) => Own): Field<Own> {
  return { label, unit, value: [value], set: ([typed]: number[]) => set(typed) };
}

function boxFields<Own extends Box>(box: Own): Field<Own>[] {
  const placed = (min: Vector, size: Vector) => ({ ...box, min, max: perAxis((k) => tidy(min[k] + size[k])) });
  return [
    vector('Corner', 'm', box.min, (min) => placed(min, sizeOf(box))),
    vector('Size', 'm', sizeOf(box), (size) => placed(box.min, size)),
  ];
}

function motionFields<Own extends Obstacle>(part: Own): Field<Own>[] {
  const { amplitude = [0, 0, 0], period = 2 } = part.motion ?? {};
  const swing = vector('Swing', 'm', amplitude, (typed) => ({
    ...part,
    motion: typed.some(Boolean) ? { amplitude: typed, period } : undefined,
  }));
  const timing = number('Period', 's', period, (typed) => ({ ...part, motion: { amplitude, period: typed } }));
  return part.motion ? [swing, timing] : [swing];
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
    ...motionFields(part),
  ];
}

function emitterFields(part: Parts['emitter']): Field<Parts['emitter']>[] {
  const { size, radius = 0, roll = 0, ...rest } = part;
  const reshaped = (): Parts['emitter'] =>
    size ? { ...rest, radius: Math.max(...size) / 2 } : { ...rest, size: [2 * radius, 2 * radius] };
  const resized = ([width, height]: number[]): Parts['emitter'] => ({ ...part, size: [width, height] });
  const stop = number('Stop', 's', part.stop ?? Number.NaN, (typed) => ({
    ...part,
    stop: Number.isNaN(typed) ? undefined : typed,
  }));
  return [
    vector('Position', 'm', part.position, (position) => ({ ...part, position })),
    vector('Velocity', 'm/s', part.velocity, (velocity) => ({ ...part, velocity })),
    { label: 'Rectangular', value: Boolean(size), set: reshaped },
    size
      ? { label: 'Size', unit: 'm', parts: ['width', 'height'], value: size, set: resized }
      : number('Radius', 'm', radius, (typed) => ({ ...rest, radius: typed })),
    ...(size ? [number('Roll', '°', roll, (typed) => ({ ...part, roll: typed || undefined }))] : []),
    number('Start', 's', part.start, (start) => ({ ...part, start })),
    { ...stop, blank: 'never' },
  ];
}

const FIELDS: { [K in Kind]: (part: Parts[K], scene: Scene) => Field<Parts[K]>[] } = {
  tank: (tank) => [vector('Size', 'm', tank.size, (size) => ({ ...tank, size }))],
  block: (part) => [
    ...boxFields(part),
    vector('Velocity', 'm/s', part.velocity, (velocity) => ({ ...part, velocity })),
  ],
  box: (part) => [...boxFields(part), ...motionFields(part)],
  sphere: (part) => [
    vector('Centre', 'm', part.center, (center) => ({ ...part, center })),
    number('Radius', 'm', part.radius, (radius) => ({ ...part, radius })),
    ...motionFields(part),
  ],
  mesh: meshFields,
  emitter: emitterFields,
  drain: boxFields,
  gauge: (part) => [
    { label: 'Name', value: part.name, set: (name: string) => ({ ...part, name }) },
    {
      label: 'Place',
      unit: 'm',
      parts: ['x', 'z'],
      value: [part.x, part.z],
      set: ([x, z]: number[]) => ({ ...part, x, z }),
    },
  ],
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
