import { withCommas } from '../../../scene/numbers';
import 'uplot/dist/uPlot.min.css';
import './lab.css';
import { Timer } from '../../../gpu/timer';
import type { ExperimentName } from '../../../measure/experiments';
import { standardSizes } from '../../../measure/standard-set';
import type { Simulation } from '../../../simulation/simulation';
import type { Run } from '../../running/run';
import { element } from '../../shell/dom';
import { notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { compareBuildersInPage, compareOnStage, reportOnMachine } from './borrow-stage';
import { CompareForm } from './compare-form';
import { FrameChart } from './frame-chart';
import { LiveFrames } from './live-frames';
import { MachineView } from './machine-view';
import { MOST_FRAMES, Recorder } from './recorder';
import { ResultView } from './result-view';
import { ShelfView } from './shelf-view';

const INTERVAL_MS = 200;

/** The drawer in which frames are timed, recorded and compared. While it is closed and not recording, it costs nothing. */
export class Lab {
  private readonly timer: Timer;
  private readonly chart = new FrameChart(() => {
    this.stale = true;
  });
  private readonly result = new ResultView();
  private readonly machine = new MachineView((result) => this.result.open(result));
  private readonly form: CompareForm;
  readonly saved: ShelfView;
  private readonly record = element('button', { id: 'record', onclick: () => this.toggleRecording() }, 'Record');
  private readonly closer = element('button', { ariaLabel: 'Close the lab' }, '×');
  private readonly live = new LiveFrames();
  private recorder?: Recorder;
  private comparing = false;
  private stale = true;
  private lastUpdate = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly drawer: HTMLElement,
    private readonly page: Page,
    close: () => void,
  ) {
    this.timer = new Timer(page.device);
    this.saved = new ShelfView({
      onChange: (removed) => {
        this.stale = true;
        this.result.show(removed === this.result.shown ? undefined : this.result.shown);
      },
      open: (result) => this.result.open(result),
    });
    this.form = new CompareForm(standardSizes(page.adapter).plan, {
      experiment: async (experimentFor, order) =>
        this.saved.add(await this.compare(() => compareOnStage(page, experimentFor, order))),
      builders: async (order) => this.saved.add(await this.compare(() => compareBuildersInPage(page, order))),
      standardSet: async (order) => this.machine.open(await this.compare(() => reportOnMachine(page, order))),
    });
    // A recording that the device's loss cuts short is kept.
    page.closed.addEventListener('abort', () => this.recorder && this.toggleRecording());
    this.closer.onclick = close;
    const header = element('header', {}, element('h2', {}, 'Lab'), this.record, this.closer);
    drawer.append(
      element('div', { id: 'lab-top' }, header, this.form.status.root),
      element('section', { ariaLabel: 'Frame times' }, this.chart.figure),
      this.form.section,
      this.machine.section,
      this.result.section,
      this.saved.section,
    );
  }

  /** Whether a recording or a comparison is under way. */
  get busy(): boolean {
    return this.comparing || this.recorder !== undefined;
  }

  /** Cancel must stay within reach. */
  get pinned(): boolean {
    return this.comparing;
  }

  /** As its button does. It resolves when the experiment has ended, and reports any failure itself. */
  runExperiment(name: ExperimentName): Promise<void> {
    return this.form.runExperiment(name);
  }

  onToggled(): void {
    this.connect();
  }

  show(run: Run): void {
    this.form.own.follow(run);
  }

  update(now: number): void {
    if (this.drawer.hidden || !this.stale || now - this.lastUpdate < INTERVAL_MS) return;
    this.lastUpdate = now;
    this.stale = false;
    this.chart.show(this.live, [...this.saved.overlays]);
    if (this.recorder) this.record.textContent = `Stop at ${this.recorder.recording.frames.length} frames`;
  }

  private connect(): void {
    this.page.player.timed = this.drawer.hidden && !this.recorder ? undefined : this.timeFrame;
    this.page.stage.holdScale = this.page.player.measuring = this.busy;
  }

  private readonly timeFrame = async (simulation: Simulation, steps: number, stepped: () => void): Promise<void> => {
    const { timer, recorder, page } = this;
    const { scene, capacity, strategy } = simulation;
    const at = performance.now() / 1000;
    const timing = timer.time(() => {
      if (steps > 0) simulation.step(steps, timer.stagesIn);
      stepped();
      page.stage.draw(timer);
    });
    const densityError = page.monitor.latest?.meanCompression ?? Number.NaN;
    const frame = { at, time: simulation.time, steps, densityError, ...(await timing) };
    const recorded = recorder !== undefined && recorder === this.recorder;
    this.live.add(frame, recorded ? recorder.recording : undefined);
    this.stale = true;
    if (!recorded) return;
    recorder.add(frame, { scene, capacity, strategy });
    if (recorder.recording.frames.length < MOST_FRAMES) return;
    notify(`The recording has stopped at its limit of ${withCommas(MOST_FRAMES)} frames.`);
    this.toggleRecording();
  };

  private toggleRecording(): void {
    const { recorder, page, saved } = this;
    const stem = page.runner.run?.scene.name ?? 'Recording';
    this.recorder = recorder ? undefined : new Recorder(saved.freeName(stem), page.adapter);
    this.record.textContent = recorder ? 'Record' : 'Stop';
    this.record.classList.toggle('recording', !recorder);
    if (!recorder) page.player.paused = false;
    else if (recorder.recording.frames.length > 0) saved.add(recorder.recording);
    this.connect();
  }

  private compare<Outcome>(run: () => Promise<Outcome>): Promise<Outcome> {
    if (this.recorder) this.toggleRecording();
    this.setComparing(true);
    return run().finally(() => this.setComparing(false));
  }

  private setComparing(comparing: boolean): void {
    this.comparing = this.record.disabled = this.closer.disabled = comparing;
    this.connect();
  }
}
