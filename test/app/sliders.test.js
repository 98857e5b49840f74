import { expect, test } from 'vitest';
import { positionOf, valueAt } from '../../src/app/features/settings/values';
import { typedCount } from '../../src/app/shell/dom';
import { SETTINGS } from '../../src/scene/settings';

const sliders = SETTINGS.filter(({ kind, restart }) => kind === 'number' && !restart);

test.each(sliders)('the slider of $key spans its range and finds its place again', (setting) => {
  expect([valueAt(0, setting), valueAt(1, setting)]).toEqual([setting.min, setting.max]);
  for (const position of [0, 0.25, 0.5, 1]) {
    expect(positionOf(valueAt(position, setting), setting)).toBeCloseTo(position, 1);
  }
});

test('a typed count may group its thousands, and any other comma is a decimal mark', () => {
  expect(['100,000', '1 000 000', '2500', '1,5', 'many'].map(typedCount)).toEqual([1e5, 1e6, 2500, 1.5, Number.NaN]);
});
