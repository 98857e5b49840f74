import type { AdapterSummary } from '../../../gpu/device';
import { LAB_FILE_VERSION, type RecordedFrame, type Recording } from '../../../measure/results';
import { significant } from '../../../scene/numbers';
import type { Simulation } from '../../../simulation/simulation';

/** About 2 MB of JSON, of the 5 MB that browsers store. */
export const MOST_FRAMES = 7200;

/** Microseconds are finer than a browser's clocks, and further digits would only fill its storage. */
const brief = (value: number): number => Math.round(1000 * value) / 1000;

/** Gathers frames into a recording, and notes each change of settings. */
export class Recorder {
  readonly recording: Recording;
  private origin?: number;

  constructor(name: string, adapter: AdapterSummary) {
    const heading = { version: LAB_FILE_VERSION, name, date: new Date().toISOString(), adapter } as const;
    this.recording = { format: 'spillway-recording', ...heading, settings: [], frames: [] };
  }

  add(frame: RecordedFrame, { scene, capacity, strategy }: Pick<Simulation, 'scene' | 'capacity' | 'strategy'>): void {
    const { settings, frames } = this.recording;
    if (settings.at(-1)?.scene !== scene) settings.push({ frame: frames.length, scene, particles: capacity, strategy });
    this.origin ??= frame.at;
    frames.push({
      at: brief(Math.max(frame.at - this.origin, 0)),
      time: significant(frame.time, 7),
      steps: frame.steps,
      wallMs: brief(frame.wallMs),
      stages: frame.stages && Object.fromEntries(Object.entries(frame.stages).map(([name, ms]) => [name, brief(ms)])),
      densityError: significant(frame.densityError, 4),
    });
  }
}
