import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FRAME_FORMATS, type FrameFormat } from '../io/frames';
import { InputError } from '../scene/errors';
import type { State } from '../simulation/simulation';
import { makeFolder, writeWhole } from './files';

const SERIES = 'frame.vtk.series';
const isOurs = (name: string): boolean => name === SERIES || /^frame_\d{4,}\.(csv|vtk|ply)$/.test(name);

/** Numbered frames of one run, never mixed with another's. */
export class FrameFolder {
  private readonly files: { name: string; time: number }[] = [];
  private readonly earlier: string[];

  constructor(
    private readonly path: string,
    private readonly format: FrameFormat,
    force: boolean,
  ) {
    makeFolder(path);
    this.earlier = readdirSync(path).filter(isOurs);
    if (this.earlier.length > 0 && !force) {
      throw new InputError(`${path}: already holds frames; choose another folder, or replace them with --force`);
    }
  }

  write({ particles, time }: State): void {
    // Only now, so that a run which cannot start costs nothing.
    for (const name of this.earlier.splice(0)) rmSync(join(this.path, name));
    const name = `frame_${String(this.files.length).padStart(4, '0')}.${this.format}`;
    writeWhole(join(this.path, name), FRAME_FORMATS[this.format](particles));
    this.files.push({ name, time });
    if (this.format !== 'vtk') return;
    writeWhole(join(this.path, SERIES), JSON.stringify({ 'file-series-version': '1.0', files: this.files }));
  }
}
