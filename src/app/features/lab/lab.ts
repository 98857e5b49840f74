import { withCommas } from '../../../scene/numbers';
import 'uplot/dist/uPlot.min.css';
import './lab.css';
import { Timer } from '../../../gpu/timer';
import { DEFAULT_PLAN } from '../../../measure/comparison';
import type { ExperimentName } from '../../../measure/experiments';
import type { RecordedFrame, Result } from '../../../measure/results';
import type { Simulation } from '../../../simulation/simulation';
import { element } from '../../shell/dom';
import { notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { compareBuildersInPage, compareOnStage } from './borrow-stage';
import { CompareForm } from './compare-form';
import { FrameChart } from './frame-chart';
import { MOST_FRAMES, Recorder } from './recorder';
import { ResultView } from './result-view';
import { ShelfView } from './shelf-view';

const LIVE_FRAMES = 180;
const INTERVAL_MS = 200;
const SOFTWARE_PLAN = { frames: 10, warmUp: 5, repeats: 3, startAt: 0.5 };

/** The drawer in which frames are timed, recorded and compared. While it is closed and not recording, it costs nothing. */
export class Lab {
  private readonly timer: Timer;
  private readonly chart = new FrameChart(() => {
    this.stale = true;
  });
  private readonly result = new ResultView();
  private readonly form: CompareForm;
  readonly saved: ShelfView;
  private readonly record = element('button', { id: 'record', onclick: () => this.toggleRecording() }, 'Record');
  private readonly frames: RecordedFrame[] = [];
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
      open: (comparison) => {
        this.result.show(comparison);
        this.result.section.scrollIntoView();
      },
    });
    this.form = new CompareForm(page.adapter.software ? SOFTWARE_PLAN : DEFAULT_PLAN, {
      experiment: (experimentFor, order) => this.compare(() => compareOnStage(page, experimentFor, order)),
      builders: (order) => this.compare(() => compareBuildersInPage(page, order)),
    });
    // A recording that the device's loss cuts short is kept.
    page.closed.addEventListener('abort', () => this.recorder && this.toggleRecording());
    const closer = element('button', { ariaLabel: 'Close the lab', onclick: close }, '×');
    const header = element('header', {}, element('h2', {}, 'Frame times'), this.record, closer);
    drawer.append(
      element('section', {}, header, this.chart.figure),
      this.form.section,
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

  update(now: number): void {
    if (this.drawer.hidden || !this.stale || now - this.lastUpdate < INTERVAL_MS) return;
    this.lastUpdate = now;
    this.stale = false;
    this.chart.show(this.frames, [...this.saved.overlays]);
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
    if (this.frames.push(frame) > LIVE_FRAMES) this.frames.shift();
    this.stale = true;
    if (!recorder || recorder !== this.recorder) return;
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

  private async compare(run: () => Promise<Result>): Promise<void> {
    if (this.recorder) this.toggleRecording();
    this.setComparing(true);
    const comparison = await run().finally(() => this.setComparing(false));
    this.saved.add(comparison);
  }

  private setComparing(comparing: boolean): void {
    this.comparing = this.record.disabled = comparing;
    this.connect();
  }
}
