import { expect, test } from 'vitest';
import { emptyParticles } from '../../src/gpu/particles';
import { checksumOfPlaces, placesInFrame } from '../../src/io/frame-places';
import { formatSeries, parseSeries } from '../../src/io/frame-series';
import { FRAME_FORMATS } from '../../src/io/frames';

test.each([0.003, 0.005, 0.007, 0.01, 0.025])(
  'a series of frames %d s apart, at steps of 0.01 s, has rising times',
  (every) => {
    const frames = Array.from({ length: 40 }, (_, k) => ({
      name: `${k}`,
      due: k * every,
      time: Math.round((k * every) / 0.01) * 0.01,
    }));
    const listed = parseSeries(formatSeries(frames), 'series');
    expect(listed.map(({ name }) => name)).toEqual(frames.map(({ name }) => name));
    for (const [k, { time }] of listed.entries()) {
      expect(time).toBeGreaterThan(listed[k - 1]?.time ?? -1);
      expect(Math.abs(time - frames[k].time)).toBeLessThanOrEqual(every < 0.01 ? 0.00501 : 0);
    }
  },
);

test.each(Object.keys(FRAME_FORMATS))('a frame in %s reads back to the checksum of its particles', (format) => {
  const particles = emptyParticles(3);
  particles.id.set([7, 0, 3]);
  particles.position.set([0.1, -0, 1 / 3, 2, 3, 4, 1e-7, 6, 7]);
  const bytes = Buffer.concat(
    [...FRAME_FORMATS[format]({ ...particles, restDensities: [1000] })].map((piece) => Buffer.from(piece)),
  );
  const places = placesInFrame(bytes, format, 'frame');
  expect([...places.id]).toEqual([0, 3, 7]);
  expect(checksumOfPlaces(places)).toBe(checksumOfPlaces(particles));
  expect(checksumOfPlaces({ ...places, id: places.id.toReversed() })).not.toBe(checksumOfPlaces(particles));
});
