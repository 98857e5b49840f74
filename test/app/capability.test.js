import { expect, test } from 'vitest';
import { capabilityOf, pixelRatioFor } from '../../src/app/device/capability';

const on = (vendor, architecture, touchScreen = false) => capabilityOf({ info: { vendor, architecture } }, touchScreen);

test('a stronger adapter gets more particles', () => {
  const adapters = [on('google', 'swiftshader'), on('arm', 'valhall', true), on('intel', 'gen-9'), on('nvidia', 'ada')];
  const counts = adapters.map(({ particles }) => particles);
  expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
  expect(counts[0]).toBeLessThanOrEqual(4000);
});

test('a software adapter draws fewer pixels', () => {
  expect(pixelRatioFor(on('google', 'swiftshader'), 1920 * 1080, 1)).toBeLessThan(0.6);
  expect(pixelRatioFor(on('nvidia', 'ada'), 1920 * 1080, 2)).toBe(2);
  expect(pixelRatioFor(on('nvidia', 'ada'), 0, 1)).toBe(1);
});
