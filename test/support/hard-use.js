import { parseScene } from '../../src/scene/parse';
import { SETTINGS } from '../../src/scene/settings';

export const SMALL = {
  tank: { size: [0.8, 0.6, 0.3] },
  spacing: 0.05,
  blocks: [{ min: [0, 0, 0], max: [0.3, 0.4, 0.3] }],
};

const scaled = (factor) => ({
  tank: { size: SMALL.tank.size.map((length) => length * factor) },
  spacing: SMALL.spacing * factor,
  blocks: [{ min: [0, 0, 0], max: SMALL.blocks[0].max.map((length) => length * factor) }],
});
const block = (min, max) => ({ min, max });

/** With the particles that each must have. */
export const AWKWARD = Object.entries({
  'no particles': [{ blocks: [block([0, 0, 0], [0.3, 0.02, 0.3])] }, 0],
  'one particle': [{ blocks: [block([0.2, 0.2, 0.1], [0.25, 0.25, 0.15])] }, 1],
  'overlapping blocks': [{ blocks: [...SMALL.blocks, block([0.17, 0.21, 0], [0.47, 0.51, 0.3])] }, 288 + 216 - 72],
  'the same block twice': [{ blocks: [...SMALL.blocks, ...SMALL.blocks] }, 288],
  'a block partly outside': [{ blocks: [block([-1, -1, -1], [0.3, 0.4, 9])] }, 288],
  'a full tank': [{ blocks: [block([0, 0, 0], SMALL.tank.size)] }, 1152],
  'a tank of one spacing': [{ tank: { size: [0.05, 0.05, 0.05] } }, 1],
  'a tank thinner than a spacing': [{ tank: { size: [0.8, 0.6, 0.03] } }, 48],
  'an obstacle under water': [{ obstacles: [{ shape: 'sphere', center: [0.15, 0.15, 0.15], radius: 0.08 }] }, 280],
  'no gravity': [{ gravity: [0, 0, 0] }, 288],
  'sideways gravity': [{ gravity: [9.81, 0, 0] }, 288],
  'a tank of 1 cm': [scaled(0.0125), 288],
  'a tank of 1 km': [scaled(1250), 288],
  'a small block in a vast tank': [
    { tank: { size: [200, 1, 1] }, blocks: [block([199.7, 0, 0.7], [200, 0.4, 1])] },
    288,
  ],
}).map(([name, [changes, count]]) => ({ name, scene: parseScene({ ...SMALL, ...changes }, name), count }));

/** The ends of a setting's range, or all its choices. */
export function endsOf({ kind, min, max, choices }) {
  if (kind === 'choice') return choices;
  if (kind === 'switch') return [false, true];
  if (kind === 'span') return [min, max, [min, max]];
  if (kind === 'vector') return [min, max].map((end) => [end, end, end]);
  return [min || 0, max];
}

export const EXTREMES = SETTINGS.flatMap((setting) => endsOf(setting).map((value) => [setting.key, value]));

/** What is wrong with some particles, if anything. */
export function faultsOf({ count, id, position, velocity, density }, { tank }) {
  return [
    [position, velocity, density].some((field) => !field.every(Number.isFinite)) && 'not finite',
    position.some((part, at) => part < 0 || part > Math.fround(tank.size[at % 3])) && 'outside the tank',
    new Set(id).size !== count && 'repeated ids',
  ].filter(Boolean);
}
