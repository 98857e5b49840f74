import { turns } from '../../../scene/motion/law';
import type { Motion } from '../../../scene/motion/schema';
import { significant, withCommas } from '../../../scene/numbers';
import type { Vector } from '../../../scene/schema';
import { type Field, number, unlessZero, vector } from './field';

/** s, of a stroke that has just been given. */
const FIRST_PERIOD = 2;

/** Without the keys that now have no effect. There is no motion if that leaves none. */
function tidied(motion: Motion): Motion | undefined {
  const { amplitude, swing, spin, table, period = FIRST_PERIOD, ramp, pivot } = motion;
  const stroke = amplitude ?? swing;
  if (!(stroke ?? spin ?? table)) return undefined;
  return {
    ...motion,
    period: stroke && period,
    ramp: (stroke ?? spin) && ramp,
    pivot: turns(motion) ? pivot : undefined,
  };
}

/** The rows of the tank's motion or an obstacle's. `centre` is what it turns about without a pivot. */
export function motionFields<Own extends { motion?: Motion }>(part: Own, centre: () => Vector): Field<Own>[] {
  const { motion = {} } = part;
  const { amplitude, swing, spin, period, ramp = Number.NaN, pivot, table } = motion;
  const changed = (change: Motion): Own => ({ ...part, motion: tidied({ ...motion, ...change }) });
  const rowOf = (label: string, unit: string, key: 'amplitude' | 'swing' | 'spin'): Field<Own> =>
    vector(label, unit, motion[key] ?? [0, 0, 0], (typed) => changed({ [key]: unlessZero(typed) }));

  const fields = [rowOf('Amplitude', 'm', 'amplitude'), rowOf('Swing', '°', 'swing'), rowOf('Spin', '°/s', 'spin')];
  if (period) fields.push(number('Period', 's', period, (typed) => changed({ period: typed })));
  if (amplitude ?? swing ?? spin) {
    fields.push({ ...number('Ramp', 's', ramp, (typed) => changed({ ramp: typed || undefined })), blank: 'none' });
  }
  if (turns(motion)) {
    const isCentre = (point: Vector): boolean => String(point) === String(centre());
    fields.push(vector('Pivot', 'm', pivot ?? centre(), (to) => changed({ pivot: isCentre(to) ? undefined : to })));
  }
  const rows = table && `${withCommas(table.time.length)} rows to ${significant(table.time.at(-1) ?? 0, 3)} s`;
  const set = (kept: string): Own => changed({ table: kept ? table : undefined });
  return [...fields, { label: 'Table', control: 'table', value: rows ?? '', set }];
}
