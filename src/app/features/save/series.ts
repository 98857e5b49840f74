import { workDone } from '../../../gpu/waiting';
import {
  formatSeries,
  frameName,
  SERIES_NAME,
  type SeriesFile,
  SOLIDS_SERIES_NAME,
  solidsBeside,
} from '../../../io/frame-series';
import type { SolidFrames } from '../../../io/frame-solids';
import { FRAME_FORMATS, type FrameField, type FrameFormat } from '../../../io/frames';
import { BlowUp, Runner } from '../../../measure/runner';
import { restDensitiesOf } from '../../../scene/fluids';
import type { Scene } from '../../../scene/schema';
import type { State } from '../../../simulation/simulation';
import { LARGEST_ZIP, ZipWriter } from '../open/zip';
import type { SeriesPlan } from './series-plan';

/** Steps between waits for the GPU, which keep the page alive and Cancel quick. */
const BURST = 4;

interface SeriesOrder {
  device: GPUDevice;
  scene: Scene;
  /** Without it, the scene runs from its start. */
  from?: State;
  plan: SeriesPlan;
  format: FrameFormat;
  fields?: readonly FrameField[];
  solids?: SolidFrames;
  signal: AbortSignal;
  onProgress(fraction: number, status: string): void;
}

export interface Series {
  zip: Blob;
  frames: number;
  /** Why it has fewer frames than were asked for. */
  cutShort?: string;
}

/** Runs a simulation of its own as the command does, and packs its frames. It throws the signal's reason if that aborts. */
export async function recordSeries({
  device,
  scene,
  from,
  plan: { first, times },
  format,
  fields,
  solids,
  signal,
  onProgress,
}: SeriesOrder): Promise<Series> {
  const runner = await Runner.create(device, scene, {
    signal,
    leastCapacity: from?.particles.count,
    onProgress: (part) => onProgress(part, 'Preparing the meshes'),
  });
  const { simulation } = runner;
  const zip = new ZipWriter();
  const files: SeriesFile[] = [];
  const start = from?.time ?? 0;
  const span = times[times.length - 1] - start;
  const report = (): void => {
    signal.throwIfAborted();
    onProgress(
      span > 0 ? (simulation.time - start) / span : 0,
      `Frame ${files.length} of ${times.length}, ${(zip.size / 1e6).toFixed(1)} MB`,
    );
  };

  let cutShort: string | undefined;
  try {
    if (from) runner.restore(from);
    for (const wanted of times) {
      await runner.advanceTo(wanted, () => simulation.steps % BURST || workDone(device.queue).then(report));
      const { particles, time } = await runner.save();
      const name = frameName(first + files.length, format);
      zip.add(name, FRAME_FORMATS[format]({ ...particles, restDensities: restDensitiesOf(simulation.scene) }, fields));
      if (solids)
        zip.add(frameName(first + files.length, solids.format, 'solids'), solids.at(simulation.solids.transforms));
      files.push({ name, time, due: wanted });
      report();
      if (files.length === times.length || zip.size * (1 + 1 / files.length) <= LARGEST_ZIP) continue;
      cutShort = `The zip has reached its limit of ${LARGEST_ZIP / 1e6} MB.`;
      break;
    }
  } catch (error) {
    if (!(error instanceof BlowUp)) throw error;
    cutShort = error.message;
  } finally {
    runner.dispose();
  }
  if (format === 'vtk') zip.add(SERIES_NAME, [formatSeries(files)]);
  if (format === 'vtk' && solids) zip.add(SOLIDS_SERIES_NAME, [formatSeries(solidsBeside(files))]);
  return { zip: zip.finish(), frames: files.length, cutShort };
}
