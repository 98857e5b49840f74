import { parseScene } from '../../scene/parse';
import { mean } from '../estimates';
import { type Bench, type Case, sample, withRunner } from './case';

const SPACING = 0.03;

/** Of the centre of a spherical cap of unit volume, above its base. */
function centreHeight(degrees: number): number {
  const cosine = Math.cos((degrees * Math.PI) / 180);
  const radius = Math.cbrt(3 / (Math.PI * (1 - cosine) ** 2 * (2 + cosine)));
  return (radius * (1 - cosine) * (3 + cosine)) / (4 * (2 + cosine));
}

/** The angle in degrees that a weightless drop on the floor shows: that of the cap whose centre is as high. */
export function measuredAngle(bench: Bench, contactAngle: number): Promise<number> {
  const scene = parseScene(
    {
      tank: { size: [1.8, 0.8, 1.8], friction: 0 },
      spacing: SPACING,
      gravity: [0, 0, 0],
      fluid: { viscosity: 0.015, surfaceTension: 50, vorticity: 0, contactAngle },
      blocks: [{ min: [0.72, 0, 0.72], max: [1.08, 0.21, 1.08] }],
    },
    'sessile drop',
  );
  return withRunner(bench, scene, async (runner) => {
    const heights = await sample(bench, runner, 1.3, 13, async () => {
      const { count, position } = (await runner.save()).particles;
      return mean([...position.filter((_, k) => k % 3 === 1)]) / (SPACING * Math.cbrt(count));
    });
    const settled = mean(heights.slice(7));
    let angle = 1;
    while (angle < 180 && centreHeight(angle) < settled) angle++;
    return angle;
  });
}

export const sessileDrop: Case = {
  name: 'contact-angle',
  quick: false,
  async run(bench) {
    const figures = [];
    for (const angle of [30, 60, 90, 120, 150]) {
      const value = (await measuredAngle(bench, angle)) - angle;
      const label = `degrees more than the ${angle} that were set`;
      figures.push({ key: `${angle}`, label, value, unit: '' as const, target: { within: 15 } });
    }
    return { figures };
  },
};
