import { expect, test } from 'vitest';
import { Resolution } from '../../src/render/resolution';

/** The scales of 300 frames, whose drawing takes `full` ms at a scale of 1. */
function run(resolution, { full, solving = 3, pixels = 2e6 }) {
  return Array.from({ length: 300 }, () => {
    resolution.learn(full * resolution.scale ** 2, solving, pixels);
    return resolution.scale;
  });
}

test('slow drawing lowers the scale until it fits, where it stays, and quick drawing restores it', () => {
  const resolution = new Resolution();
  expect(new Set(run(resolution, { full: 22 }).slice(30))).toEqual(new Set([0.7]));
  expect(new Set(run(resolution, { full: 16 })), 'a scale that would barely fit').toEqual(new Set([0.7]));
  expect(run(resolution, { full: 5 }).at(-1)).toBe(1);
});

test('neither a slow solver nor one hitch lowers it', () => {
  const resolution = new Resolution();
  resolution.learn(2000, 3, 2e6);
  expect(new Set(run(resolution, { full: 5 }))).toEqual(new Set([1]));
  expect(new Set(run(resolution, { full: 30, solving: 200 }))).toEqual(new Set([1]));
});

test('very slow frames lower it at once, but never to a tiny picture', () => {
  expect(run(new Resolution(), { full: 500 })[2]).toBe(0.5);
  expect(run(new Resolution(), { full: 500, pixels: 1e5 }).at(-1)).toBe(1);
});
