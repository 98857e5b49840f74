import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { workDone } from '../../../gpu/waiting';
import { InputError } from '../../../scene/errors';
import type { Simulation } from '../../../simulation/simulation';
import { nextStepLength } from '../../../simulation/step-length';
import type { Shoot } from './fixed-size-shots';

const FRAME_RATE = 30;

interface Film {
  simulation: Simulation;
  shoot: Shoot;
  /** The video's length. */
  seconds: number;
  /** Simulated seconds for each of the video's. */
  rate: number;
  signal: AbortSignal;
  onFrame(done: number, frames: number): void;
}

/** Steps and draws frame by frame, however long each takes. It throws the signal's reason if that aborts. */
export async function renderVideo({ simulation, shoot, seconds, rate, signal, onFrame }: Film): Promise<File> {
  const picture = shoot();
  const { width, height } = picture;
  const bitrate = QUALITY_VERY_HIGH;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8', 'av1'], { width, height, bitrate });
  if (!codec) throw new InputError(`this browser cannot encode video of ${width} × ${height} pixels`);

  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(picture, { codec, bitrate });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  const frames = Math.max(1, Math.round(seconds * FRAME_RATE));
  try {
    await output.start();
    for (let frame = 0; frame < frames; frame++) {
      signal.throwIfAborted();
      if (frame > 0) {
        advanceExactly(simulation, rate / FRAME_RATE);
        shoot();
      }
      await source.add(frame / FRAME_RATE, 1 / FRAME_RATE);
      await workDone(simulation.device.queue);
      onFrame(frame + 1, frames);
    }
    await output.finalize();
    signal.throwIfAborted();
  } catch (error) {
    if (output.state !== 'finalized') await output.cancel();
    throw error;
  }
  return new File([output.target.buffer as ArrayBuffer], `video${format.fileExtension}`, { type: format.mimeType });
}

/** Shortens the steps until a whole number of them fits: frames of now two steps and now three would judder. */
function advanceExactly(simulation: Simulation, duration: number): void {
  const { timeStep, scene, scales } = simulation;
  const steps = Math.ceil(duration / timeStep);
  simulation.timeStep = duration / steps;
  simulation.step(steps);
  simulation.timeStep = scene.solver.timeStep ?? nextStepLength(timeStep, steps, simulation.status.topSpeed, scales);
}
