import { type Load, type Readings, WALLS } from '../measure/readings';
import { significant } from '../scene/numbers';
import type { Scene } from '../scene/schema';
import { formatCsv } from './csv';

const POSE = ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw'];
const LOAD = ['fx', 'fy', 'fz', 'tx', 'ty', 'tz'];

/** As many as the GPU's floats have. The time keeps all of its own. */
const DIGITS = 7;

/** The columns of one gauge, probe, obstacle or wall. */
interface Group {
  name: string;
  keys: string[];
  valuesIn(readings: Readings): number[] | undefined;
}

const partsOf = ({ force, torque }: Load): number[] => [...force, ...torque];

function groupsOf({ gauges, probes, obstacles }: Scene): Group[] {
  return [
    ...gauges.map(({ name }, k): Group => ({ name, keys: ['height'], valuesIn: ({ heights }) => [heights[k]] })),
    ...probes.map(({ name }, k): Group => ({ name, keys: ['pressure'], valuesIn: ({ pressures }) => [pressures[k]] })),
    ...obstacles.flatMap(({ name }, k): Group[] => {
      const valuesIn = ({ loads }: Readings): number[] | undefined => {
        const load = loads?.obstacles[k];
        return load && [...load.centre, ...load.orientation, ...partsOf(load)];
      };
      return name === undefined ? [] : [{ name, keys: [...POSE, ...LOAD], valuesIn }];
    }),
  ];
}

const WALL_GROUPS = WALLS.map(
  (wall): Group => ({ name: `tank.${wall}`, keys: LOAD, valuesIn: ({ loads }) => loads && partsOf(loads.walls[wall]) }),
);

export interface ReadingsTable {
  columns: string[];
  header: string;
  lineOf(readings: Readings): string;
}

/** A scene's readings as CSV, a line at a time. Loads that were not measured leave their cells empty. */
export function readingsTable(scene: Scene, { walls = false } = {}): ReadingsTable {
  const groups = [...groupsOf(scene), ...(walls ? WALL_GROUPS : [])];
  const columns = ['time', ...groups.flatMap(({ name, keys }) => keys.map((key) => `${name}.${key}`))];
  return {
    columns,
    header: formatCsv({ columns, rows: [] }),
    lineOf(readings) {
      const cells = groups.flatMap(
        ({ keys, valuesIn }): (number | string)[] =>
          valuesIn(readings)?.map((value) => significant(value, DIGITS)) ?? keys.map(() => ''),
      );
      return `${[readings.time, ...cells]}\r\n`;
    },
  };
}
