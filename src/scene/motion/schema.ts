import * as z from 'zod';
import { about, between, point, vector } from '../fields';
import { LIMITS } from '../limits';

export const SHIFT_COLUMNS = ['x', 'y', 'z'] as const;
export const ANGLE_COLUMNS = ['rx', 'ry', 'rz'] as const;
const COLUMNS = [...SHIFT_COLUMNS, ...ANGLE_COLUMNS];

const column = z.array(between(-1e9, 1e9)).min(2).max(LIMITS.motionRows);
const shifts = (axis: string) => about(column.optional(), `Its shift along ${axis} at each time.`, 'm');
const angles = (axis: string) => about(column.optional(), `Its angle about ${axis} at each time.`, 'degrees');

export const motionTable = z
  .strictObject({
    time: about(column, 'Rising times.', 's'),
    x: shifts('x'),
    y: shifts('y'),
    z: shifts('z'),
    rx: angles('x'),
    ry: angles('y'),
    rz: angles('z'),
  })
  .superRefine((columns, context) => {
    const { time } = columns;
    const refuse = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
    const late = time.findIndex((now, row) => now <= time[row - 1]);
    if (late > 0) refuse(['time'], `must rise, but ${time[late]} follows ${time[late - 1]}`);
    if (!COLUMNS.some((name) => columns[name])) refuse([], `needs one of ${COLUMNS.join(', ')}`);
    for (const name of COLUMNS) {
      const { length } = columns[name] ?? time;
      if (length !== time.length) refuse([name], `has ${length} values for ${time.length} times`);
    }
  });

/** Of the tank or an obstacle. Its parts add up. */
export const motion = z
  .strictObject({
    amplitude: about(point.optional(), 'It starts from rest, and travels to twice this from its place and back.', 'm'),
    swing: about(vector(between(-3600, 3600)).optional(), 'It turns likewise, about x, y and z.', 'degrees'),
    period: about(between(0.001, 1e5).optional(), 'The time there and back.', 's'),
    spin: about(vector(between(-1e5, 1e5)).optional(), 'It turns steadily about this vector.', 'degrees/s'),
    ramp: about(
      between(0.001, 1e5).optional(),
      'Makes amplitude and swing a sine to both sides of its place. They and the spin grow from rest over this time.',
      's',
    ),
    pivot: about(point.optional(), 'The point that it turns about. Without it, its centre.', 'm'),
    file: about(
      z.string().min(1).max(1000).optional(),
      'A CSV file, relative to the scene file, which is read into table.',
    ),
    table: about(motionTable.optional(), 'Shifts and angles that it follows.'),
  })
  .refine(({ amplitude, swing, spin, file, table }) => amplitude ?? swing ?? spin ?? file ?? table, {
    path: ['amplitude'],
    error: 'is required, or else swing, spin, file or table',
  })
  .refine(({ amplitude, swing, period }) => period ?? !(amplitude ?? swing), {
    path: ['period'],
    error: 'is required',
  });

export type Motion = z.output<typeof motion>;
export type MotionTable = z.output<typeof motionTable>;

type Moving = { motion?: Motion };

/** A scene's motions, each with its key. */
export function motionsOf({ tank, obstacles }: { tank: Moving; obstacles: readonly Moving[] }): [string, Motion][] {
  return [tank, ...obstacles].flatMap(({ motion }, k): [string, Motion][] =>
    motion ? [[k === 0 ? 'tank.motion' : `obstacles[${k - 1}].motion`, motion]] : [],
  );
}
