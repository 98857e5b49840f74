import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { formatSeries, frameName, parseSeries, SERIES_NAME, type SeriesFile } from '../io/frame-series';
import { FRAME_FORMATS, type FrameFormat } from '../io/frames';
import { InputError, printable } from '../scene/errors';
import { significant } from '../scene/numbers';
import type { State } from '../simulation/simulation';
import { makeFolder, readText, writeWhole } from './files';

const numberOf = (name: string): number => Number(name.match(/^frame_(\d{4,})\.(csv|vtk|ply)$/i)?.[1]);

/** Numbered frames of one run, never mixed with another's. */
export class FrameFolder {
  private readonly files: SeriesFile[];
  private readonly replaced: string[];

  /** A resumed run's frames begin at `next`, and with `force` it keeps those before, which must be `every` apart to within `slack`. */
  constructor(
    private readonly path: string,
    private readonly format: FrameFormat,
    force: boolean,
    private next = 0,
    { every, slack } = { every: 0, slack: 0 },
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
    const stray = this.files.find(
      ({ name, time }) => Math.abs(time - numberOf(name) * every) > Math.max(every / 2, slack),
    );
    if (stray)
      throw new InputError(
        `${path}: its ${stray.name} is at ${significant(stray.time, 3)} s, which does not fit --every ${every}`,
      );
    if (earlier.some((name) => numberOf(name) < next))
      console.error(`spillway: ${printable(path)}: keeping the frames before ${next}`);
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
