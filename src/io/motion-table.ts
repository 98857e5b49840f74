import { InputError, shown } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { type MotionTable, motionTable } from '../scene/motion/schema';
import { withCommas } from '../scene/numbers';
import { checked } from '../scene/parse';
import { parseCsvWithUnits } from './csv';
import type { Warn } from './paths';

type Key = keyof MotionTable;

/** In seconds, metres and degrees. */
const UNITS: Record<'time' | 'shift' | 'angle', [RegExp, number][]> = {
  time: [
    [/^(s|secs?|seconds?)$/, 1],
    [/^(ms|msecs?|milliseconds?)$/, 1e-3],
    [/^(min|minutes?)$/, 60],
  ],
  shift: [
    [/^(m|met(re|er)s?)$/, 1],
    [/^(cm|centimet(re|er)s?)$/, 1e-2],
    [/^(mm|millimet(re|er)s?)$/, 1e-3],
    [/^(in|inch(es)?)$/, 0.0254],
    [/^(ft|feet)$/, 0.3048],
  ],
  angle: [
    [/^(deg|degrees?|°)$/, 1],
    [/^(rad|radians?)$/, 180 / Math.PI],
  ],
};

const SHIFT = '(d|shift|displacement|disp|position|pos|translation)?';
const ANGLE = '(r|rot|rotation|angle|theta)';

/** Without an axis, a shift is along the tank and an angle lowers one of its ends. */
const NAMES: [Key, RegExp][] = [
  ['time', /^(t|time)$/],
  ['x', /^(shift|displacement|position|sway)$/],
  ['rz', /^(angle|rotation|roll|rollangle|theta)$/],
  ...(['x', 'y', 'z'] as const).flatMap((axis): [Key, RegExp][] => [
    [axis, new RegExp(`^${SHIFT}${axis}$|^${axis}${SHIFT}$`)],
    [`r${axis}`, new RegExp(`^${ANGLE}${axis}$|^${axis}${ANGLE}$`)],
  ]),
];

const KNOWN = 'time, x, y, z, rx, ry and rz';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/°|[\p{L}\d]+/gu) ?? [];

/** What a column such as "angle_deg" or "x (mm)" holds, and the factor to our unit, which is NaN for an unknown one. */
function meaningOf(name: string, unitBelow: string): { key: Key; factor: number } | undefined {
  const words = wordsOf(name);
  const bracketed = /[([{<]/.test(name);
  for (const length of [words.length, words.length - 1]) {
    const [key] = NAMES.find(([, pattern]) => pattern.test(words.slice(0, length).join(''))) ?? [];
    if (!key) continue;
    const unit = words[length] ?? wordsOf(unitBelow).join(' ');
    const units = UNITS[key === 'time' ? key : key.startsWith('r') ? 'angle' : 'shift'];
    const factor = unit ? (units.find(([pattern]) => pattern.test(unit))?.[1] ?? Number.NaN) : 1;
    // In "x_force" the last word is no unit.
    if (factor || bracketed || length === words.length) return { key, factor };
  }
  return undefined;
}

/** Reads a motion from a table as people save them. `source` names it in messages. */
export function parseMotionTable(text: string, source: string, warn?: Warn): MotionTable {
  const refuse = (cause: string): never => {
    throw new InputError(`${source}: ${cause}`);
  };
  const { columns, units, rows } = parseCsvWithUnits(text, source);
  const used = new Map<Key, { index: number; factor: number }>();
  const unused: string[] = [];
  for (const [index, name] of columns.entries()) {
    const { key, factor = 1 } = meaningOf(name, units[index]) ?? {};
    const rival = key && used.get(key);
    if (rival) refuse(`${shown(columns[rival.index])} and ${shown(name)} both give ${key}`);
    if (Number.isNaN(factor)) refuse(`${shown(name)}: its unit is unknown; use s, m, mm, deg or rad`);
    if (key && !rows.some((row) => Number.isFinite(row[index]))) refuse(`${shown(name)}: has no values`);
    if (key) used.set(key, { index, factor });
    else unused.push(shown(name));
  }
  if (!used.has('time') || used.size < 2) {
    const lack = used.has('time') ? 'shifts or angles' : 'times';
    refuse(`has no column of ${lack} among ${columns.map(shown).join(', ')}; the names are ${KNOWN}`);
  }
  if (unused.length > 0) warn?.(`${source}: ${unused.join(', ')}: not used, since the names are ${KNOWN}`);

  const whole = rows.filter((row) => [...used.values()].every(({ index }) => Number.isFinite(row[index])));
  if (whole.length < 2) refuse('needs two rows with no gap in them');
  if (whole.length < rows.length) warn?.(`${source}: rows with gaps are left out: ${rows.length - whole.length}`);
  const every = Math.ceil((whole.length - 1) / (LIMITS.motionRows - 1));
  if (every > 1) warn?.(`${source}: has over ${withCommas(LIMITS.motionRows)} rows, so one in ${every} is used`);
  const kept = whole.filter((_, row) => row % every === 0 || row === whole.length - 1);
  // Twelve digits keep a converted value as short as it was written.
  const entries = [...used].map(([key, { index, factor }]) => [
    key,
    kept.map((row) => (factor === 1 ? row[index] : Number((row[index] * factor).toPrecision(12)))),
  ]);
  return checked(motionTable, Object.fromEntries(entries), source);
}
