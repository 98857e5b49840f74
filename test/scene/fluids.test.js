import { expect, test } from 'vitest';
import { fluidIn } from '../../src/gpu/particles';
import { FRAME_FORMATS } from '../../src/io/frames';
import { oneAndTwoFluids } from '../../src/measure/second-fluid';
import { nozzleOf, pouredBetween } from '../../src/scene/emitters';
import { fluidsInUse, restDensitiesOf } from '../../src/scene/fluids';
import { parseScene } from '../../src/scene/parse';
import { scalesOf } from '../../src/scene/scales';
import { seed } from '../../src/scene/seed';
import { needsRestart, parseChange, withSettings } from '../../src/scene/settings';

const cube = (x, fluid) => ({ min: [x, 0, 0], max: [x + 0.1, 0.1, 0.1], fluid });
const THREE = {
  tank: { size: [1, 1, 1] },
  spacing: 0.1,
  fluids: { brine: { density: 1200 }, oil: { preset: 'oil', density: 800 } },
  blocks: [cube(0, 'oil'), cube(0.2), cube(0.4, 'brine')],
  emitters: [{ position: [0.5, 0.5, 0.5], velocity: [0, -1, 0], size: [0.1, 0.1], fluid: 'oil' }],
};
const scene = parseScene(THREE, 'a.json');

test('seeded and poured particles carry their fluid, and frames give its number and its density', () => {
  const { particles } = seed(scene, 0.1);
  const poured = pouredBetween([nozzleOf(scene.emitters[0], 0.1)], scene, 0, 0.2, 10);
  expect([...poured.marks].map(fluidIn)).toEqual([2, 2]);
  particles.density.fill(0.5);
  const text = [...FRAME_FORMATS.csv({ ...particles, restDensities: restDensitiesOf(scene) }, ['fluid'])].join('');
  expect(text.match(/\w+,\w+$/gm)).toEqual(['density,fluid', '400,2', '500,0', '600,1']);
});

test.each([
  [{ blocks: [cube(0, 'brien')] }, 'blocks[0].fluid: "brien" is an unknown fluid; choose from brine, oil'],
  [{ blocks: [cube(0, 'Oil')] }, 'blocks[0].fluid: "Oil" is an unknown fluid; did you mean "oil"?'],
  [{ blocks: [cube(0, 'toString')] }, '"toString" is an unknown fluid'],
  [{ fluids: undefined, blocks: [] }, 'emitters[0].fluid: "oil" is an unknown fluid; describe it under "fluids"'],
  [{ fluid: { density: 0 } }, 'fluid.density: must be at least 0.1, not 0'],
  [{ fluids: { ...THREE.fluids, oil: { density: -1 } } }, 'fluids.oil.density: must be at least 0.1, not -1'],
  [{ fluids: { ...THREE.fluids, oil: { densty: 1 } } }, 'fluids.oil.densty: unknown key; did you mean "density"?'],
  [{ fluids: { ...THREE.fluids, a: {}, b: {} } }, 'fluids: has too many: a scene holds 4 fluids'],
  [{ fluids: { ...THREE.fluids, 7: {} } }, 'a name must not be empty or a number, nor have a dot'],
  [{ fluids: [{}] }, 'fluids: must be an object'],
  [{ fluid: { density: 100 } }, 'fluids.brine.density: 1200 is 12 times the 100 of fluid; the limit is 10 times'],
  [{ fluid: { colour: 'red' } }, 'fluid.colour: must be a colour'],
])('%j is refused', (changes, message) => {
  expect(() => parseScene({ ...THREE, ...changes }, 'a.json')).toThrow(message);
});

test('a fluid that nothing is made of changes nothing', () => {
  const alone = parseScene({ ...THREE, fluids: undefined, blocks: [cube(0)], emitters: [] }, 'a.json');
  const beside = withSettings(alone, { fluids: { air: { preset: 'jelly', density: 1 } } });
  expect(scalesOf(beside)).toEqual(scalesOf(alone));
});

test("a fluid's values change live, and the fluid of a block does not", () => {
  const changed = (text) => withSettings(scene, Object.fromEntries([parseChange(text, '--set')]));
  expect(fluidsInUse(changed('fluids.brine.density=1100'))[1].density).toBe(1100);
  expect(needsRestart(scene, changed('fluids.brine.density=1100'))).toBe(false);
  expect(needsRestart(scene, changed('blocks.0.fluid=brine'))).toBe(true);
  expect(needsRestart(scene, changed('fluids={"oil":{},"brine":{}}'))).toBe(true);
});

test("the lab's scenes of one fluid and of two have the same particles", () => {
  const tall = withSettings(scene, { 'blocks.0.max': [0.1, 0.53, 0.2] });
  const scenes = oneAndTwoFluids(tall).map((changes) => withSettings(tall, changes));
  expect(scenes.map((each) => fluidsInUse(each).length)).toEqual([1, 2]);
  const [one, two] = scenes.map((each) => seed(each, 0.1).particles.position.toSorted());
  expect(two).toEqual(one);
});
