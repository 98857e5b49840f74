import { frameRange, frameTimes } from '../../../io/frame-series';
import type { FrameField, FrameFormat } from '../../../io/frames';
import { InputError } from '../../../scene/errors';
import { significant, withCommas } from '../../../scene/numbers';
import { LARGEST_ZIP } from '../open/zip';

/** A plain zip holds 65,535 files. */
const MOST_FRAMES = 10_000;

/** For each particle, roughly, once packed. */
const BYTES: Record<FrameFormat, number> = { csv: 42, vtk: 36, ply: 32 };

const USUAL_COLUMNS = 8;

export const SERIES_LIMITS = `${withCommas(MOST_FRAMES)} frames and ${LARGEST_ZIP / 1e6} MB`;

export interface SeriesWish {
  /** Without it, the series starts at time 0. */
  from?: { time: number; timeStep: number };
  /** Simulated seconds. */
  until: number;
  every: number;
  format: FrameFormat;
  fields?: readonly FrameField[];
  particles: number;
}

export interface SeriesPlan {
  /** The number of the first frame. */
  first: number;
  times: number[];
  size: string;
}

/** A series' frames, and about how large it will be. It throws for one that the page cannot make. */
export function planSeries({ from, until, every, format, fields = [], particles }: SeriesWish): SeriesPlan {
  if (!(every > 0)) throw new InputError('The time between frames must be more than 0.');
  const { first, count } = frameRange(until, every, from);
  if (!(count > 0)) throw new InputError(`No frame is due from ${(from?.time ?? 0).toFixed(2)} s until then.`);
  const bytes = count * particles * BYTES[format] * (1 + fields.length / USUAL_COLUMNS);
  const megabytes = withCommas(significant(Math.max(bytes / 1e6, 0.1), 2));
  const size = `${withCommas(count)} ${count === 1 ? 'frame' : 'frames'}, about ${megabytes} MB`;
  if (count > MOST_FRAMES || bytes > LARGEST_ZIP) {
    throw new InputError(`${size}: the page’s limit is ${SERIES_LIMITS}. Save the scene, and use “spillway run”.`);
  }
  return { first, times: frameTimes({ first, count }, every), size };
}
