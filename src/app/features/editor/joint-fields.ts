import { JOINT_KEYS, type Joint } from '../../../scene/joint';
import { centreOf } from '../../../scene/mesh';
import { withCommas } from '../../../scene/numbers';
import type { Obstacle, Scene, Vector } from '../../../scene/schema';
import { type Field, optional, vector } from './field';

const TYPES: [string, string][] = [
  ['', 'None'],
  ['hinge', 'Hinge'],
  ['slider', 'Slider'],
  ['ball', 'Ball joint'],
];

/** The keys of one type mean something else to another, so only its partner and its place go on. */
function retyped(type: Joint['type'], { to, axis, pivot }: Partial<Joint> = {}): Joint {
  if (type === 'ball') return { type, to, pivot };
  return type === 'hinge' ? { type, to, pivot, axis: axis ?? [0, 0, 1] } : { type, to, axis: axis ?? [0, 1, 0] };
}

/** The rows of a free body's joint. */
export function jointFields<Own extends Obstacle>(part: Own, scene: Scene): Field<Own>[] {
  const { joint } = part;
  const kind: Field<Own> = {
    label: 'Joint',
    choices: TYPES,
    value: joint?.type ?? '',
    set: (type: string) => ({ ...part, joint: type ? retyped(type as Joint['type'], joint) : undefined }),
  };
  if (!joint) return [kind];

  const changed = (change: Partial<Joint>): Own => ({ ...part, joint: { ...joint, ...change } });
  const unit = joint.type === 'slider' ? 'm' : '°';
  const others = scene.obstacles.flatMap(({ name }): [string, string][] =>
    name && name !== part.name ? [[name, name]] : [],
  );
  const limited = (typed: number[]): Own => {
    // The first limit to be typed brings its mirror image, and emptying either takes both away.
    const [least, greatest] = typed.map((limit, k) => (Number.isNaN(limit) && !joint.limits ? -typed[1 - k] : limit));
    return changed({ limits: Number.isNaN(least + greatest) ? undefined : [least, greatest] });
  };
  const centre = centreOf(scene, part);
  const rows: Record<string, Field<Own> | undefined> = {
    axis: vector('Axis', '', joint.axis ?? [0, 0, 0], (axis) => changed({ axis })),
    pivot: vector('Pivot', 'm', joint.pivot ?? centre, (to: Vector) =>
      changed({ pivot: String(to) === String(centre) ? undefined : to }),
    ),
    limits: {
      label: 'Limits',
      unit,
      parts: ['least', 'greatest'],
      blank: 'none',
      value: joint.limits ?? [Number.NaN, Number.NaN],
      set: limited,
    },
    speed: joint.table ? undefined : optional('Motor', `${unit}/s`, joint.speed, 'none', (speed) => changed({ speed })),
    table: joint.table && {
      label: 'Motor',
      control: 'table',
      value: `${withCommas(joint.table.time.length)} rows`,
      set: () => changed({ table: undefined }),
    },
    torque: optional('Torque', 'N m', joint.torque, 'of a motor or a brake', (torque) => changed({ torque })),
    force: optional('Force', 'N', joint.force, 'of a motor or a brake', (force) => changed({ force })),
  };
  return [
    kind,
    {
      label: 'Joined to',
      choices: [['', 'The tank'], ...others],
      value: joint.to ?? '',
      set: (to: string) => changed({ to: to || undefined }),
    },
    ...JOINT_KEYS[joint.type].flatMap((key) => rows[key] ?? []),
  ];
}
