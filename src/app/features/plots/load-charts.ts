import { type Load, type ObstacleLoad, type Readings, WALLS, type Wall } from '../../../measure/readings';
import { isFree } from '../../../scene/body';
import { toEuler } from '../../../scene/rotation';
import type { Scene } from '../../../scene/schema';
import type { Chart, Series } from '../../running/history';

/** An obstacle, a mesh or a wall of the tank. */
export interface Solid {
  name: string;
  free?: boolean;
  loadIn(sample: Readings): (Load & Partial<ObstacleLoad>) | undefined;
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
      (obstacle, k): Solid => ({
        name: obstacle.name ?? `Obstacle ${k + 1}`,
        free: isFree(obstacle),
        loadIn: ({ loads }) => loads?.obstacles[k],
      }),
    ),
    ...WALLS.map((wall): Solid => ({ name: WALL_NAMES[wall], loadIn: ({ loads }) => loads?.walls[wall] })),
  ];
}

export function pressureCharts({ probes }: Scene): Chart[] {
  const series = probes.map(({ name }, k): Series => ({ name, of: ({ pressures }) => pressures[k] }));
  return series.length > 0 ? [{ title: 'Pressure', unit: 'Pa', series }] : [];
}

/** A series has a gap wherever loads were not measured. */
function partsOf(
  { name, loadIn }: Solid,
  vectorOf: (load: NonNullable<ReturnType<Solid['loadIn']>>) => number[] | undefined,
): Series[] {
  return ['x', 'y', 'z'].map((axis, k) => ({
    name: `${name} ${axis}`.trim(),
    of(sample) {
      const load = loadIn(sample);
      return (load && vectorOf(load))?.[k] ?? Number.NaN;
    },
  }));
}

export const loadCharts = (solid: Solid): Chart[] => [
  { title: 'Force', unit: 'N', series: partsOf(solid, ({ force }) => force) },
  { title: 'Torque', unit: 'N m', series: partsOf(solid, ({ torque }) => torque) },
];

/** Of its centre of mass, and as its `rotation` would give it. */
export const poseCharts = (solid: Solid): Chart[] => [
  { title: 'Position', unit: 'm', series: partsOf(solid, ({ centre }) => centre) },
  { title: 'Rotation', unit: '°', series: partsOf(solid, ({ orientation }) => orientation && toEuler(orientation)) },
];
