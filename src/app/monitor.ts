import type { Meter, Statistics } from '../measure/statistics';
import type { Simulation } from '../simulation/simulation';
import { History } from './history';

/** Real milliseconds between readings, at least. */
const INTERVAL_MS = 30;

const placesOf = ({ scene }: Simulation): string => String(scene.gauges.map(({ x, z }) => [x, z]));

/** Takes readings of a running simulation, without ever waiting for one. */
export class Monitor {
  readonly history = new History();
  latest?: Statistics;

  private watched?: { simulation: Simulation; meter: Meter; receive(reading?: Statistics): void };
  private lastRead = Number.NEGATIVE_INFINITY;
  private stepsRead = -1;
  private gauges = '';

  /** Starts a new history, or goes on with what it had up to `keptUntil`. Readings still on their way are dropped. */
  watch(simulation: Simulation, meter: Meter, keptUntil?: number): void {
    const receive = (reading?: Statistics): void => {
      if (!reading || receive !== this.watched?.receive) return;
      if (reading.time !== this.latest?.time) this.history.add(reading);
      this.latest = reading;
    };
    this.watched = { simulation, meter, receive };
    this.gauges = placesOf(simulation);
    if (keptUntil === undefined) this.history.clear();
    else this.history.rewind(keptUntil);
    this.latest = undefined;
    this.stepsRead = -1;
    this.read(Number.NEGATIVE_INFINITY, true);
  }

  /** Call it after a live change. Heights read at other places would make no sense of a plot. */
  followGauges(): void {
    const { watched } = this;
    if (watched && placesOf(watched.simulation) !== this.gauges) this.watch(watched.simulation, watched.meter);
  }

  /** For particles that have changed without a step. */
  readAgain(): void {
    this.stepsRead = -1;
  }

  /** Takes a reading if there is something new, and if one is due or `urgent`. */
  read(now: number, urgent: boolean): void {
    const { watched } = this;
    if (!watched?.meter.available || watched.simulation.steps === this.stepsRead) return;
    if (!urgent && now - this.lastRead < INTERVAL_MS) return;
    this.lastRead = now;
    this.stepsRead = watched.simulation.steps;
    void watched.meter.read().then(watched.receive);
  }
}
