import { expect, test } from 'vitest';
import { parseAddress, soundChanges } from '../../src/app/shell/address';
import { builtIn } from '../support/scenes';

test('an address gives a scene, a view and dotted keys', () => {
  const search = '?scene=obstacles&particles=4000&view=water&solver.adaptation=dtc&gravity=0,-1,0&utm_source=news';
  expect(parseAddress(search)).toEqual({
    scene: 'obstacles',
    view: 'water',
    paused: false,
    changes: { particles: 4000, 'solver.adaptation': 'dtc', gravity: [0, -1, 0] },
    faults: [],
  });
});

test('what is wrong gives way to a default, with a reason', () => {
  const { scene, pixelRatio, faults } = parseAddress('?scene=obstacle&pixelRatio=0');
  expect([scene, pixelRatio]).toEqual(['dam-break', undefined]);
  expect(faults).toEqual([expect.stringContaining('did you mean "obstacles"?'), expect.stringContaining('pixelRatio')]);
});

test('bad keys are told from good ones', async () => {
  const { changes } = parseAddress('?particles=1000&solver.neighbors=claws&fluid.viscosity=-1&__proto__.a=1');
  expect(soundChanges(await builtIn('dam-break'), changes)).toEqual({ particles: 1000 });
});
