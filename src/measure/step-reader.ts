import type { Simulation } from '../simulation/simulation';
import type { Readings } from './readings';
import { createMeter, type Meter } from './statistics';

/** Readings on their way from the GPU. Steps go on meanwhile, so that it is never idle. */
const MOST_PENDING = 8;

/** Takes a reading whenever it is told to, and hands them over in order. */
export class StepReader {
  private readonly pending: Promise<Readings | undefined>[] = [];

  static async create(simulation: Simulation, receive: (readings: Readings) => void): Promise<StepReader> {
    return new StepReader(await createMeter(simulation), receive);
  }

  private constructor(
    private readonly meter: Meter,
    private readonly receive: (readings: Readings) => void,
  ) {}

  read(): Promise<void> {
    this.pending.push(this.meter.read());
    return this.flush(MOST_PENDING);
  }

  /** Waits for all the readings but the latest `spared`. */
  async flush(spared = 0): Promise<void> {
    while (this.pending.length > spared) {
      const readings = await this.pending.shift();
      if (readings) this.receive(readings);
    }
  }

  dispose(): void {
    this.meter.dispose();
  }
}
