import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOfPlaces, type Places, placesInFrame } from '../io/frame-places';
import {
  formatSeries,
  frameName,
  parseSeries,
  SERIES_NAME,
  type SeriesFile,
  SOLIDS_SERIES_NAME,
  solidsBeside,
} from '../io/frame-series';
import type { SolidFrames } from '../io/frame-solids';
import { FRAME_FORMATS, type FrameField, type FrameFormat } from '../io/frames';
import { extensionOf } from '../io/paths';
import type { FrameRecord, Snapshot } from '../io/snapshot';
import { InputError, printable } from '../scene/errors';
import { restDensitiesOf } from '../scene/fluids';
import { significant } from '../scene/numbers';
import type { Transform } from '../scene/rotation';
import type { Scene } from '../scene/schema';
import type { State } from '../simulation/simulation';
import { makeFolder, readFile, readText, writeWhole } from './files';
import { foreignFrame } from './same-run';

const numberOf = (name: string): number => Number(name.match(/^(?:frame|solids)_(\d{4,})\.(csv|vtk|ply)$/i)?.[1]);
const isSeries = (name: string): boolean => name === SERIES_NAME || name === SOLIDS_SERIES_NAME;

export interface FramePlan {
  /** The number of the first. A resumed run's may be over 0. */
  first: number;
  times: number[];
  /** 0 if there are only a first frame and a last. */
  every: number;
}

/** Numbered frames of one run, never mixed with another's. */
export class FrameFolder {
  private readonly earlier: string[];
  private readonly listed: SeriesFile[];
  private readonly written: (FrameRecord & { time: number })[] = [];

  /** With `force` it keeps the frames before the plan's first, which must be at their times to within `slack`. */
  constructor(
    private readonly path: string,
    private readonly format: FrameFormat,
    force: boolean,
    private readonly plan: FramePlan,
    slack: number,
    private readonly fields: readonly FrameField[] = [],
    private readonly solids?: SolidFrames,
  ) {
    const { first, every } = plan;
    makeFolder(path);
    this.earlier = readdirSync(path).filter((name) => isSeries(name) || numberOf(name) >= 0);
    if (this.earlier.length > 0 && !force) {
      const remedy = first > 0 ? `go on from frame ${first} there` : 'replace them';
      throw new InputError(`${path}: already holds frames; choose another folder, or ${remedy} with --force`);
    }
    const series = join(path, SERIES_NAME);
    this.listed = (first > 0 && existsSync(series) ? parseSeries(readText(series), series) : [])
      .filter(({ name }) => numberOf(name) < first)
      .map((file) => ({ ...file, due: numberOf(file.name) * every }));
    const stray = this.listed.find(({ time, due }) => Math.abs(time - due) > Math.max(every / 2, slack));
    if (stray)
      throw new InputError(
        `${path}: its ${stray.name} is at ${significant(stray.time, 3)} s, which does not fit --every ${every}`,
      );
  }

  /** Refuses to keep frames that did not lead to this snapshot, which `source` names. */
  async checkKept(snapshot: Snapshot, source: string, device: GPUDevice): Promise<void> {
    const { path, earlier } = this;
    const { first, every } = this.plan;
    const names = new Map(earlier.filter((name) => /^frame/i.test(name)).map((name) => [numberOf(name), name]));
    const kept = [...names.keys()].filter((frame) => frame < first).sort((a, b) => a - b);
    if (kept.length === 0) return;
    const placesIn = async (frame: number): Promise<Places | undefined> => {
      const file = names.has(frame) && join(path, names.get(frame) as string);
      return file ? placesInFrame(await readFile(file), extensionOf(file) as FrameFormat, file) : undefined;
    };
    const foreign = await foreignFrame(snapshot, { kept, every, placesIn }, device);
    if (foreign !== undefined) {
      const cause = `its ${names.get(foreign)} is not from the run that saved ${source}, or does not fit --every ${every}`;
      throw new InputError(`${path}: ${cause}; choose another folder`);
    }
    console.error(`spillway: ${printable(path)}: keeping the frames before ${first}`);
  }

  /** `transforms` say where the obstacles are in that state. */
  write({ particles, time }: State, scene: Scene, transforms: readonly Transform[]): void {
    const { path, format, plan, listed, written, solids } = this;
    // Only now, so that a run which cannot start costs nothing.
    for (const name of this.earlier.splice(0)) {
      if (isSeries(name) ? listed.length === 0 : numberOf(name) >= plan.first) rmSync(join(path, name));
    }
    const number = plan.first + written.length;
    const name = frameName(number, format);
    const due = plan.times[written.length];
    writeWhole(
      join(path, name),
      FRAME_FORMATS[format]({ ...particles, restDensities: restDensitiesOf(scene) }, this.fields),
    );
    if (solids) writeWhole(join(path, frameName(number, solids.format, 'solids')), solids.at(transforms));
    written.push({ time, due, checksum: checksumOfPlaces(particles) });
    listed.push({ name, time, due });
    if (format !== 'vtk') return;
    writeWhole(join(path, SERIES_NAME), formatSeries(listed));
    if (!solids && !existsSync(join(path, SOLIDS_SERIES_NAME))) return;
    // Of a run in several parts, only some may have had `--solids`.
    const present = new Set(readdirSync(path));
    const beside = solidsBeside(listed).filter((file) => present.has(file.name));
    writeWhole(join(path, SOLIDS_SERIES_NAME), formatSeries(beside));
  }

  /** The last frame that this run wrote up to a state. */
  lastFrameOf(state: State): FrameRecord | undefined {
    const frame = this.written.findLast(({ time }) => time <= state.time);
    return frame && { due: frame.due, checksum: frame.checksum };
  }
}
