import uPlot from 'uplot';
import type { Timing } from '../../../gpu/timer';
import { stagesOf } from '../../../io/lab/recording-table';
import { rounded } from '../../../io/text-table';
import { mean, quantile } from '../../../measure/estimates';
import type { Recording } from '../../../measure/results';
import { clockOf, msOf, WALL_TIME } from '../../../measure/summary';
import { element, remSize } from '../../shell/dom';
import { plotOptions } from '../plots/options';
import { colourOf, inStageOrder, isDrawing, labelOf, OVERLAY_COLOURS } from './colours';

/** The axis ends a little above this quantile, or one stalled frame would flatten all the others. */
const TOP_QUANTILE = 0.95;

interface Layer {
  label: string;
  colour: string;
  /** Milliseconds in each frame. */
  times: number[];
}

/** The latest frames stacked by stage, under a line for each overlaid recording. */
export class FrameChart {
  private readonly title = element('span');
  private readonly drawing = element('input', { type: 'checkbox', checked: true });
  private readonly caption = element('figcaption', {}, this.title, element('label', {}, this.drawing, 'Drawing'));
  private readonly area = element('div', { className: 'lab-area' });
  private readonly key = element('ul', { className: 'lab-key' });
  readonly figure = element('figure', { id: 'frame-chart' }, this.caption, this.area, this.key);
  private plot?: uPlot;
  private plotted?: string;
  private top = 1;

  constructor(onChange: () => void) {
    this.drawing.onchange = onChange;
    new ResizeObserver(() => this.fit()).observe(this.area);
  }

  show(frames: readonly Timing[], overlays: readonly Recording[]): void {
    const shown = (timing: Timing): Timing => (this.drawing.checked ? timing : withoutDrawing(timing));
    const clock = clockOf(frames);
    const stack = stackOf(frames.map(shown));
    const lines = overlays.map((recording, k) => lineOf(recording.name, recording.frames.map(shown), k));
    const totals = stack.map((_, top) =>
      frames.map((_, k) => stack.slice(0, top + 1).reduce((ms, { times }) => ms + times[k], 0)),
    );
    // The highest is painted first, and each lower one over it.
    const series = [...totals.toReversed(), ...lines.map(({ times }) => times)];
    const length = Math.max(2, ...series.map((times) => times.length));
    this.top = 1.2 * Math.max(0.1, ...series.map((times) => quantile(times, TOP_QUANTILE) || 0));

    const plotted = JSON.stringify([...stack, ...lines].map(({ colour }) => colour).concat(`${stack.length}`));
    if (plotted !== this.plotted) this.rebuild(stack.toReversed(), lines);
    this.plotted = plotted;
    const x = Array.from({ length }, (_, k) => k);
    this.plot?.setData([x, ...series.map((times) => x.map((k) => times[k] ?? null))]);

    this.title.textContent =
      clock === 'GPU' ? 'GPU time of each frame, ms' : 'Wall time of each frame, ms: no timestamps';
    this.key.replaceChildren(...[...stack, ...lines].map(keyEntry));
  }

  private rebuild(areas: Layer[], lines: Layer[]): void {
    const rem = remSize();
    const { axes = [], ...options } = plotOptions([], [], rem);
    const points = { show: false };
    this.plot?.destroy();
    this.plot = new uPlot(
      {
        ...options,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false }, y: { range: () => [0, this.top] } },
        axes: [
          { ...axes[0], values: undefined, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000] },
          axes[1],
        ],
        series: [
          {},
          ...areas.map(({ colour }) => ({ fill: colour, width: 0, points })),
          ...lines.map(({ colour }) => ({ stroke: colour, width: rem / 10, points })),
        ],
      },
      undefined,
      this.area,
    );
    this.fit();
  }

  private fit(): void {
    const size = { width: this.area.clientWidth, height: this.area.clientHeight };
    if (size.width * size.height > 0) this.plot?.setSize(size);
  }
}

/** Wall time cannot be taken apart, and stays whole. */
function withoutDrawing({ wallMs, stages }: Timing): Timing {
  return { wallMs, stages: stages && Object.fromEntries(Object.entries(stages).filter(([name]) => !isDrawing(name))) };
}

function stackOf(frames: readonly Timing[]): Layer[] {
  const timed = clockOf(frames) === 'GPU';
  return (timed ? inStageOrder(stagesOf(frames)) : [WALL_TIME]).map((stage) => ({
    label: labelOf(stage),
    colour: colourOf(stage),
    times: frames.map(({ stages, wallMs }) => (timed ? (stages?.[stage] ?? 0) : wallMs)),
  }));
}

function lineOf(name: string, frames: Timing[], k: number): Layer {
  const clock = clockOf(frames);
  const times = frames.map((frame) => msOf(frame, clock));
  return { label: `${name} (${clock})`, colour: OVERLAY_COLOURS[k % OVERLAY_COLOURS.length], times };
}

function keyEntry({ label, colour, times }: Layer): HTMLElement {
  const swatch = element('i');
  swatch.style.background = colour;
  return element(
    'li',
    { title: `${label}: mean, ms` },
    swatch,
    element('span', {}, label),
    element('b', {}, rounded(mean(times))),
  );
}
