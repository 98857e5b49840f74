import type { FrameFormat } from '../../io/frames';
import { InputError } from '../../scene/errors';
import { LARGEST_ZIP } from '../files/zip';

/** A plain zip holds 65,535 files. */
const MOST_FRAMES = 10_000;

/** For each particle, once packed, or a little more. */
const BYTES: Record<FrameFormat, number> = { csv: 42, vtk: 36, ply: 32 };

export const SERIES_LIMITS = `${MOST_FRAMES.toLocaleString('en')} frames and ${LARGEST_ZIP / 1e6} MB`;

export interface SeriesWish {
  /** Simulated seconds. */
  from: number;
  until: number;
  every: number;
  format: FrameFormat;
  particles: number;
}

/** The times of a series' frames, and about how large it will be. It throws for one that the page cannot make. */
export function planSeries({ from, until, every, format, particles }: SeriesWish): { times: number[]; size: string } {
  if (!(every > 0)) throw new InputError('The time between frames must be more than 0.');
  if (!(until >= from)) throw new InputError(`The series starts at ${from.toFixed(2)} s, so it cannot end before.`);
  // 0.3 / 0.1 falls just short of 3.
  const count = Math.floor((until - from) / every + 1e-9) + 1;
  const bytes = count * particles * BYTES[format];
  const megabytes = Number(Math.max(bytes / 1e6, 0.1).toPrecision(2)).toLocaleString('en');
  const size = `${count.toLocaleString('en')} ${count === 1 ? 'frame' : 'frames'}, about ${megabytes} MB`;
  if (count > MOST_FRAMES || bytes > LARGEST_ZIP) {
    throw new InputError(`${size}: the page’s limit is ${SERIES_LIMITS}. Save the scene, and use “spillway run”.`);
  }
  return { times: Array.from({ length: count }, (_, frame) => from + frame * every), size };
}
