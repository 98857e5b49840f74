import * as z from 'zod';
import { shown, suggest } from './errors';
import { about, between, mustBe, name, point, vector } from './fields';
import { LIMITS } from './limits';

const amount = between(-1e5, 1e5);
const strength = between(0, 1e15);
const column = z.array(between(-1e9, 1e9)).min(2).max(LIMITS.motionRows);

const table = z
  .strictObject({
    time: about(column, 'Rising times.', 's'),
    speed: about(column.optional(), 'Its speed at each time. Give this or position.', 'degrees/s or m/s'),
    position: about(column.optional(), 'How far it is from its place in the scene at each time.', 'degrees or m'),
    repeat: about(z.boolean().optional(), 'Starts the table again at its end. Without it, the last row holds.'),
  })
  .superRefine(({ time, speed, position }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const late = time.findIndex((now, row) => now <= time[row - 1]);
    if (late > 0) refuse('time', `must rise, but ${time[late]} follows ${time[late - 1]}`);
    if (speed && position) refuse('position', 'cannot stand beside speed; give one of them');
    const values = speed ?? position;
    if (!values) refuse('speed', 'is required, or else position');
    else if (values.length !== time.length)
      refuse(speed ? 'speed' : 'position', `has ${values.length} values for ${time.length} times`);
  });

/** The keys that each type takes, beside `type` and `to`. */
export const JOINT_KEYS = {
  hinge: ['axis', 'pivot', 'limits', 'speed', 'table', 'torque'],
  slider: ['axis', 'limits', 'speed', 'table', 'force'],
  ball: ['pivot'],
} as const;

/** Of a free body. Its points and its axis are where the scene places the body. */
export const joint = z
  .strictObject({
    type: about(
      z.enum(['hinge', 'slider', 'ball']),
      'A hinge turns about its axis, a slider moves along it, and a ball joint turns every way about its pivot.',
    ),
    to: about(name.optional(), 'The name of the obstacle that it is joined to. Without it, the tank.'),
    axis: about(
      vector(amount)
        .refine((parts) => Math.hypot(...parts) > 1e-9, 'must not be zero')
        .optional(),
      'The direction of a hinge or a slider. A hinge turns about it by the right-hand rule.',
    ),
    pivot: about(point.optional(), 'The point that it turns about. Without it, its centre of mass.', 'm'),
    limits: about(
      z.tuple([amount, amount], mustBe('the least and the greatest, as a list of two numbers')).optional(),
      'The least and the greatest turn or shift from its place in the scene.',
      'degrees or m',
    ),
    speed: about(amount.optional(), 'A motor drives it at this speed.', 'degrees/s or m/s'),
    table: about(table.optional(), 'Speeds or positions that a motor follows, in straight lines between rows.'),
    torque: about(strength.optional(), "The most that a hinge's motor gives. Without a motor, it is a brake.", 'N m'),
    force: about(strength.optional(), "The most that a slider's motor gives. Without a motor, it is a brake.", 'N'),
  })
  .superRefine((given, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const { type, to: _to, ...rest } = given;
    const keys: readonly string[] = JOINT_KEYS[type];
    for (const [key, value] of Object.entries(rest)) {
      if (value !== undefined && !keys.includes(key))
        refuse(key, `is not for a ${type} joint, which takes ${keys.join(', ')}`);
    }
    const { axis, limits: [least, greatest] = [0, 0], speed, table } = given;
    if (type !== 'ball' && !axis) refuse('axis', `is needed for a ${type}, such as [0, 0, 1]`);
    if (speed !== undefined && table) refuse('table', 'cannot stand beside speed; give one of them');
    if (least > 0 || greatest < 0)
      refuse('limits', `must run from 0 or less to 0 or more, since the body starts at 0, not ${shown(given.limits)}`);
    if (type === 'hinge' && greatest - least >= 360) refuse('limits', 'must be less than 360 degrees apart');
  });

export type Joint = z.output<typeof joint>;

interface Joined {
  name?: string;
  joint?: Joint;
}

/** The index of the obstacle that a joint leads to, or -1 for the tank. */
export const partnerOf = ({ to }: Joint, obstacles: readonly Joined[]): number =>
  to === undefined ? -1 : obstacles.findIndex(({ name }) => name === to);

/** The key and the cause of the first joint that leads nowhere. */
export function faultOfJoints(obstacles: readonly Joined[]): string | undefined {
  for (const [k, { name, joint }] of obstacles.entries()) {
    const key = `obstacles[${k}].joint`;
    if (joint?.to === undefined) continue;
    if (joint.to === name) return `${key}.to: ${shown(name)} is the body itself`;
    if (partnerOf(joint, obstacles) >= 0) continue;
    const others = obstacles.flatMap((other, index) => (index === k ? [] : (other.name ?? [])));
    const advice = others.length > 0 && joint.to !== 'tank' ? suggest(joint.to, others) : 'leave it out for the tank';
    return `${key}.to: no obstacle is named ${shown(joint.to)}; ${advice}`;
  }
  return undefined;
}
