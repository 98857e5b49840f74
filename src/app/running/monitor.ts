import type { Readings } from '../../measure/readings';
import type { Simulation } from '../../simulation/simulation';
import { History } from './history';
import type { Run } from './run';

/** Real milliseconds between readings, at least. */
const INTERVAL_MS = 30;

type Watched = Pick<Run, 'solver' | 'simulation'>;

/** More readings on their way than this would only queue up behind a slow GPU. */
const MOST_PENDING = 4;

const placesOf = ({ scene }: Simulation): string =>
  JSON.stringify([scene.gauges.map(({ x, z }) => [x, z]), scene.probes.map(({ position }) => position)]);

/** Takes readings of a running simulation, without ever waiting for one. */
export class Monitor {
  readonly history = new History();
  latest?: Readings;

  private watched?: Watched & { pending: number };
  private lastRead = Number.NEGATIVE_INFINITY;
  private stepsRead = -1;
  private places = '';
  private obstacles = 0;
  private readonly askingForLoads = new Set<string>();

  /** Whether anything on the page shows loads. Otherwise only a scene that asks for them pays for measuring them. */
  get wantsLoads(): boolean {
    return this.askingForLoads.size > 0;
  }

  wantLoads(asker: string, wanted: boolean): void {
    const before = this.wantsLoads;
    this.askingForLoads[wanted ? 'add' : 'delete'](asker);
    if (this.wantsLoads !== before) this.askForLoads();
  }

  /** Starts a new history, or goes on with what it had up to `keptUntil`. Readings still on their way are dropped. */
  watch(run: Watched, keptUntil?: number): void {
    const { solver, simulation } = run;
    this.watched = { solver, simulation, pending: 0 };
    this.places = placesOf(simulation);
    this.followObstacles();
    this.askForLoads();
    if (keptUntil === undefined) this.history.clear();
    else this.history.rewind(keptUntil);
    this.latest = undefined;
    this.stepsRead = -1;
    this.read(Number.NEGATIVE_INFINITY, true);
  }

  /** Call it after a live change. Readings from other places would make no sense of a plot. */
  followScene(): void {
    const { watched } = this;
    if (!watched) return;
    this.followObstacles();
    if (placesOf(watched.simulation) !== this.places) this.watch(watched);
  }

  /** For particles that have changed without a step. */
  readAgain(): void {
    this.stepsRead = -1;
  }

  /** Takes a reading if there is something new, and if one is due or `urgent`. */
  read(now: number, urgent: boolean): void {
    const { watched } = this;
    if (!watched || watched.pending >= MOST_PENDING || watched.simulation.steps === this.stepsRead) return;
    if (!urgent && now - this.lastRead < INTERVAL_MS) return;
    this.lastRead = now;
    this.stepsRead = watched.simulation.steps;
    watched.pending++;
    const receive = (reading: Readings): void => {
      watched.pending--;
      if (watched !== this.watched) return;
      if (reading.time !== this.latest?.time) this.history.add(reading);
      this.latest = reading;
    };
    // It fails only for a run that has ended, or on a lost device.
    watched.solver.measure().then(receive, () => {});
  }

  /** A new obstacle comes last. After one has gone, the earlier loads may be another's. */
  private followObstacles(): void {
    const length = this.watched?.simulation.obstacles.length ?? 0;
    if (length < this.obstacles) for (const { loads } of this.history.samples) loads?.obstacles.splice(0);
    this.obstacles = length;
  }

  private askForLoads(): void {
    // It too fails only for a run that has ended.
    this.watched?.solver.measureLoads(this.wantsLoads).catch(() => {});
  }
}
