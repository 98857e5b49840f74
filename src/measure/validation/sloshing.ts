import type { ParticleData } from '../../gpu/particles';
import { parseScene } from '../../scene/parse';
import { mean } from '../estimates';
import { type Case, GRAVITY, percent, sample, setFlow, withRunner } from './case';
import { highestBetween, zeroCrossings } from './curves';

const SPACING = 1 / 60;
const LENGTH = 2;
const WIDTH = 4 * SPACING;
/** Of the depth. */
const AMPLITUDE = 0.1;

const centreOfMass = ({ position }: ParticleData): number => mean([...position.filter((_, k) => k % 3 === 0)]);

/** The first mode of a tank, started from a level surface with the velocities of linear theory. */
export function sloshingCase(name: string, depth: number): Case {
  const k = Math.PI / LENGTH;
  const frequency = Math.sqrt(GRAVITY * k * Math.tanh(k * depth));
  const period = (2 * Math.PI) / frequency;
  const speed = (AMPLITUDE * depth * frequency) / Math.sinh(k * depth);
  const blocks = [{ min: [0, 0, 0], max: [LENGTH, depth, WIDTH] }];

  return {
    name,
    quick: false,
    async run(bench) {
      // The theory is two-dimensional, so the slab's sides must not drag.
      const tank = { size: [LENGTH, 1.5 * depth, WIDTH], friction: 0 };
      const scene = parseScene({ tank, spacing: SPACING, blocks }, name);
      const shifts = await withRunner(bench, scene, async (runner) => {
        await setFlow(runner, (x, y) => [
          speed * Math.sin(k * x) * Math.cosh(k * y),
          -speed * Math.cos(k * x) * Math.sinh(k * y),
          0,
        ]);
        return sample(bench, runner, 2.5 * period, 80, async () => {
          const { time, particles } = await runner.save();
          return [time / period, centreOfMass(particles) - LENGTH / 2];
        });
      });

      const theory = (2 * AMPLITUDE * LENGTH) / Math.PI ** 2;
      const series = [
        { name: 'Spillway', points: shifts },
        { name: 'Linear theory', points: shifts.map(([time]) => [time, theory * Math.sin(2 * Math.PI * time)]) },
      ];
      const left = highestBetween(shifts, 2, 2.5) / highestBetween(shifts, 0, 0.5);
      return {
        figures: [
          percent('period', 'period', zeroCrossings(shifts)[3] / 2 - 1, { within: 3 }),
          percent('amplitude', 'amplitude left after two periods', left, { atLeast: 60 }),
        ],
        plots: [
          {
            title: `Sloshing, ${depth} m deep and ${LENGTH} m long`,
            x: 'time (periods)',
            y: 'centre of mass (m)',
            series,
          },
        ],
      };
    },
  };
}
