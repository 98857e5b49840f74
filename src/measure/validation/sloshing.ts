import type { ParticleData } from '../../gpu/particles';
import { parseScene } from '../../scene/parse';
import { mean } from '../estimates';
import { byMethod, type Case, GRAVITY, percent, sample, setFlow, withRunner } from './case';
import { highestBetween, zeroCrossings } from './curves';

const LENGTH = 2;

const centreOfMass = ({ position }: ParticleData): number => mean([...position.filter((_, k) => k % 3 === 0)]);

interface Wave {
  name: string;
  depth: number;
  /** In particles. */
  long: number;
  /** Of the depth. */
  amplitude: number;
  /** The targets, in percent: of the period, and of the amplitude that is left after two. */
  within: number;
  atLeast: number;
}

/** The first mode of a tank, started from a level surface with the velocities of linear theory. */
function sloshingCase({ name, depth, long, amplitude, within, atLeast }: Wave): Case {
  const spacing = LENGTH / long;
  const width = 4 * spacing;
  const k = Math.PI / LENGTH;
  const frequency = Math.sqrt(GRAVITY * k * Math.tanh(k * depth));
  const period = (2 * Math.PI) / frequency;
  const speed = (amplitude * depth * frequency) / Math.sinh(k * depth);
  const blocks = [{ min: [0, 0, 0], max: [LENGTH, depth, width] }];

  return {
    name,
    quick: long <= 40 && depth < LENGTH / 2,
    async run(bench) {
      // The theory is two-dimensional, so the slab's sides must not drag.
      const tank = { size: [LENGTH, 1.5 * depth, width], friction: 0 };
      const scene = parseScene({ tank, spacing, blocks }, name);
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

      const theory = (2 * amplitude * LENGTH) / Math.PI ** 2;
      const series = [
        { name: 'Spillway', points: shifts },
        { name: 'Linear theory', points: shifts.map(([time]) => [time, theory * Math.sin(2 * Math.PI * time)]) },
      ];
      const left = highestBetween(shifts, 2, 2.5) / highestBetween(shifts, 0, 0.5);
      return {
        figures: [
          percent('period', 'period', zeroCrossings(shifts)[3] / 2 - 1, { within }),
          percent('amplitude', 'amplitude left after two periods', left, { atLeast }),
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

const DEPTHS = Object.entries({ shallow: LENGTH / 4, deep: LENGTH / 2 });

export const sloshingCases: Case[] = DEPTHS.flatMap(([kind, depth]) => {
  const name = `sloshing-${kind}`;
  const everyday = { name, depth, long: 40, amplitude: 0.1, within: 1.5, atLeast: 85 };
  return [
    sloshingCase({ ...everyday, long: 120, within: 3, atLeast: 60 }),
    byMethod('isph', sloshingCase(everyday)),
    byMethod('isph', sloshingCase({ ...everyday, name: `${name}-small`, amplitude: 0.02, atLeast: 75 })),
  ];
});
