import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { formatSeries, frameName, parseSeries, SERIES_NAME, type SeriesFile } from '../io/frame-series';
import { FRAME_FORMATS, type FrameFormat } from '../io/frames';
import { InputError } from '../scene/errors';
import type { State } from '../simulation/simulation';
import { makeFolder, readText, writeWhole } from './files';

const numberOf = (name: string): number => Number(name.match(/^frame_(\d{4,})\.(csv|vtk|ply)$/i)?.[1]);

/** Numbered frames of one run, never mixed with another's. */
export class FrameFolder {
  private readonly files: SeriesFile[];
  private readonly replaced: string[];

  /** A resumed run's frames begin at `next`, and with `force` it keeps those before. */
  constructor(
    private readonly path: string,
    private readonly format: FrameFormat,
    force: boolean,
    private next = 0,
  ) {
    makeFolder(path);
    const earlier = readdirSync(path).filter((name) => name === SERIES_NAME || numberOf(name) >= 0);
    if (earlier.length > 0 && !force) {
      const remedy = next > 0 ? `go on from frame ${next} there` : 'replace them';
      throw new InputError(`${path}: already holds frames; choose another folder, or ${remedy} with --force`);
    }
    const series = join(path, SERIES_NAME);
    const listed = next > 0 && existsSync(series) ? parseSeries(readText(series), series) : [];
    this.files = listed.filter(({ name }) => numberOf(name) < next);
    this.replaced = earlier.filter((name) => (name === SERIES_NAME ? next === 0 : numberOf(name) >= next));
  }

  write({ particles, time }: State): void {
    // Only now, so that a run which cannot start costs nothing.
    for (const name of this.replaced.splice(0)) rmSync(join(this.path, name));
    const name = frameName(this.next++, this.format);
    writeWhole(join(this.path, name), FRAME_FORMATS[this.format](particles));
    this.files.push({ name, time });
    if (this.format === 'vtk') writeWhole(join(this.path, SERIES_NAME), formatSeries(this.files));
  }
}
