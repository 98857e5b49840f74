import * as z from 'zod';
import { parseJson } from '../scene/json';
import { significant } from '../scene/numbers';
import { checked } from '../scene/parse';
import type { FrameFormat } from './frames';

/** What a run's files start with: those of its particles, and those of its obstacles. */
export type FrameStem = 'frame' | 'solids';

export const frameName = (index: number, format: FrameFormat, stem: FrameStem = 'frame'): string =>
  `${stem}_${String(index).padStart(4, '0')}.${format}`;

/** The numbers of a run's frames, one each `every` seconds from time 0. A resumed run has only the later ones. */
export function frameRange(until: number, every: number, from?: { time: number; timeStep: number }) {
  // 0.3 / 0.1 falls just short of 3.
  const end = Math.floor(until / every + 1e-9) + 1;
  const first = from ? Math.max(0, Math.ceil((from.time - 0.55 * from.timeStep) / every)) : 0;
  return { first, count: Math.max(end - first, 0) };
}

export const frameTimes = ({ first, count }: ReturnType<typeof frameRange>, every: number): number[] =>
  Array.from({ length: count }, (_, frame) => (first + frame) * every);

/** ParaView opens it as one data set, with the frames at their times. */
export const SERIES_NAME = 'frame.vtk.series';
export const SOLIDS_SERIES_NAME = 'solids.vtk.series';

const series = z.object({ files: z.array(z.object({ name: z.string(), time: z.number() })) });

export interface SeriesFile {
  name: string;
  /** Of the step that the frame shows. */
  time: number;
  /** The time at which the frame was asked for, which is within half a step of that. */
  due: number;
}

/** ParaView drops frames that repeat a time, so those that show one and the same step are listed at their due times. */
export function formatSeries(frames: readonly SeriesFile[]): string {
  const files = frames.map(({ name, time, due }, k) => {
    const isShared = time === frames[k - 1]?.time || time === frames[k + 1]?.time;
    return { name, time: isShared ? significant(due, 12) : time };
  });
  return JSON.stringify({ 'file-series-version': '1.0', files });
}

/** The solids' files that go with these frames. */
export const solidsBeside = (frames: readonly SeriesFile[]): SeriesFile[] =>
  frames.map((file) => ({ ...file, name: file.name.replace('frame', 'solids') }));

export const parseSeries = (text: string, source: string): Omit<SeriesFile, 'due'>[] =>
  checked(series, parseJson(text, source), source).files;
