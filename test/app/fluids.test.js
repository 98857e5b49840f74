import { expect, test } from 'vitest';
import { fieldsAt } from '../../src/app/features/editor/fields';
import {
  withBlockOf,
  withFluidChanged,
  withFluidRenamed,
  withNewFluid,
  withoutFluid,
} from '../../src/app/features/settings/fluid-edits';
import { changesFor } from '../../src/app/features/settings/values';
import { withLayout } from '../../src/app/running/edits';
import { parseAddress } from '../../src/app/shell/address';
import { formatLink } from '../../src/io/link';
import { swatchesOf } from '../../src/render/fluid-colours';
import { fluidsInUse } from '../../src/scene/fluids';
import { needsRestart, withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';

const water = await builtIn('dam-break');
const edited = (scene, edit, ...more) => withLayout(scene, edit(scene, ...more));
const withOil = edited(edited(water, withNewFluid), withBlockOf, 'oil');
const namesInUse = (scene) => fluidsInUse(scene).map(({ name }) => name);

test('fluids are added up to the limit, each unlike the others', () => {
  const full = edited(edited(withOil, withNewFluid), withNewFluid);
  expect(Object.values(full.fluids).map(({ preset }) => preset)).toEqual(['oil', 'honey', 'jelly']);
  expect(() => withNewFluid(full)).toThrow('a scene holds 4 fluids at most');
  expect(() => withFluidRenamed(full, 'oil', 'honey')).toThrow('there is already a fluid named "honey"');
});

test('blocks follow a new name without a restart, and go back to the main fluid when theirs is removed', () => {
  const renamed = edited(withOil, withFluidRenamed, 'oil', 'olive oil');
  expect([namesInUse(renamed), needsRestart(withOil, renamed)]).toEqual([[undefined, 'olive oil'], false]);
  const removed = edited(withOil, withoutFluid, 'oil');
  expect([removed.fluids, removed.blocks.length, namesInUse(removed)]).toEqual([undefined, 2, [undefined]]);
});

test('undoing brings back a removed fluid, and leaves the settings of one that is there', () => {
  expect(withLayout(edited(withOil, withoutFluid, 'oil'), withOil)).toEqual(withOil);
  expect(withLayout(withFluidChanged(withOil, 'oil', { density: 700 }), withOil).fluids.oil.density).toBe(700);
});

test('a preset keeps the density', () => {
  expect(withSettings(withSettings(water, { 'fluid.density': 900 }), changesFor('fluid.preset', 'oil')).fluid).toEqual({
    preset: 'oil',
    density: 900,
  });
});

test('the editor offers a block the fluids, if there are several', () => {
  const fieldOf = (scene) => fieldsAt(scene, { list: 'blocks', index: 0 }).find(({ label }) => label === 'Fluid');
  expect(fieldOf(water)).toBeUndefined();
  expect(fieldOf(withOil).choices.map(([, label]) => label)).toEqual(['water', 'oil']);
  expect(namesInUse(fieldOf(withOil).set('oil'))).toEqual(['oil']);
});

test.each([
  ['a new fluid', water, withOil],
  ['a colour', withOil, withFluidChanged(withOil, 'oil', { colour: '#123456' })],
  ['an awkward name', withOil, withFluidRenamed(withOil, 'oil', 'a[1]&b=2')],
  ['a removal', withOil, withoutFluid(withOil, 'oil')],
])('a link reproduces %s', (_, origin, scene) => {
  const { changes } = parseAddress(formatLink({ name: 'dam-break', origin, scene, page: {} }));
  expect(withSettings(origin, changes)).toEqual(scene);
});

test('four fluids of one preset get four colours, none of them one that was asked for', () => {
  const fluids = { a: {}, b: {}, c: { colour: '#f0508c' } };
  const blocks = [undefined, 'a', 'b', 'c'].map((fluid, k) => ({ min: [k, 0, 0], max: [k + 1, 1, 1], fluid }));
  const swatches = swatchesOf(withSettings(water, { fluids, blocks }));
  expect([new Set(swatches).size, swatches[0], swatches[3]]).toEqual([4, swatchesOf(water)[0], '#f0508c']);
});
