import { type Load, type Readings, WALLS, type Wall } from '../../../measure/readings';
import type { Scene } from '../../../scene/schema';
import type { Chart, Series } from '../../running/history';

/** An obstacle, a mesh or a wall of the tank. */
export interface Solid {
  name: string;
  loadIn(sample: Readings): Load | undefined;
}

const WALL_NAMES: Record<Wall, string> = {
  left: 'Left wall',
  right: 'Right wall',
  floor: 'Floor',
  lid: 'Lid',
  back: 'Back wall',
  front: 'Front wall',
};

export function solidsOf({ obstacles }: Scene): Solid[] {
  return [
    ...obstacles.map(
      ({ name }, k): Solid => ({ name: name ?? `Obstacle ${k + 1}`, loadIn: ({ loads }) => loads?.obstacles[k] }),
    ),
    ...WALLS.map((wall): Solid => ({ name: WALL_NAMES[wall], loadIn: ({ loads }) => loads?.walls[wall] })),
  ];
}

export function pressureCharts({ probes }: Scene): Chart[] {
  const series = probes.map(({ name }, k): Series => ({ name, of: ({ pressures }) => pressures[k] }));
  return series.length > 0 ? [{ title: 'Pressure', unit: 'Pa', series }] : [];
}

/** A series has a gap wherever loads were not measured. */
export function loadCharts({ name, loadIn }: Solid): Chart[] {
  const partsOf = (key: 'force' | 'torque'): Series[] =>
    ['x', 'y', 'z'].map((axis, k) => ({
      name: `${name} ${axis}`.trim(),
      of: (sample) => loadIn(sample)?.[key][k] ?? Number.NaN,
    }));
  return [
    { title: 'Force', unit: 'N', series: partsOf('force') },
    { title: 'Torque', unit: 'N m', series: partsOf('torque') },
  ];
}
