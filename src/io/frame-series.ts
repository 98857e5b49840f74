import * as z from 'zod';
import { parseJson } from '../scene/json';
import { checked } from '../scene/parse';
import type { FrameFormat } from './frames';

export const frameName = (index: number, format: FrameFormat): string =>
  `frame_${String(index).padStart(4, '0')}.${format}`;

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

const series = z.object({ files: z.array(z.object({ name: z.string(), time: z.number() })) });
export type SeriesFile = z.output<typeof series>['files'][number];

export const formatSeries = (files: readonly SeriesFile[]): string =>
  JSON.stringify({ 'file-series-version': '1.0', files });

export const parseSeries = (text: string, source: string): SeriesFile[] =>
  checked(series, parseJson(text, source), source).files;
