import uPlot from 'uplot';
import { gpuMsOf } from '../../../gpu/timer';
import { STAGE_MEANINGS } from '../../../io/lab/glossary';
import { rounded } from '../../../io/text-table';
import { mean, quantile, sum } from '../../../measure/estimates';
import type { Recording } from '../../../measure/results';
import { clockOf } from '../../../measure/summary';
import { element, remSize } from '../../shell/dom';
import { tickLabels } from '../plots/axes';
import { plotOptions } from '../plots/options';
import { type Layer, linesOf, PARTS, type Part, partOf, stackOf } from './frame-layers';
import type { LiveFrames } from './live-frames';
import { termList } from './term-list';

/** The axis ends a little above this quantile, or one stalled frame would flatten all the others. */
const TOP_QUANTILE = 0.95;

/** The latest frames stacked by stage, under a line for each overlaid recording. */
export class FrameChart {
  private readonly part = element(
    'select',
    { ariaLabel: 'Part of the frame' },
    ...Object.keys(PARTS).map((name) => element('option', {}, name)),
  );
  private readonly summary = element('p');
  private readonly area = element('div', { className: 'lab-area' });
  private readonly key = element('ul', { className: 'lab-key' });
  readonly figure = element(
    'figure',
    { id: 'frame-chart' },
    element('figcaption', {}, this.summary, this.part),
    this.area,
    this.key,
    termList('What the stages do', [...STAGE_MEANINGS]),
  );
  private plot?: uPlot;
  private plotted?: string;
  private top = 1;

  constructor(onChange: () => void) {
    this.part.onchange = onChange;
    new ResizeObserver(() => this.fit()).observe(this.area);
  }

  show(live: LiveFrames, overlays: readonly Recording[]): void {
    const part = this.part.value as Part;
    const stack = stackOf(live, part);
    const lines = linesOf(overlays, live, part);
    const totals = stack.map((layer, top) => ({
      ...layer,
      times: layer.times.map((_, k) => sum(stack.slice(0, top + 1).map(({ times }) => times[k]))),
    }));
    // The highest is painted first, and each lower one over it.
    const series = [...totals.toReversed(), ...lines];
    this.top = 1.2 * Math.max(0.1, ...series.map(({ times }) => quantile(times, TOP_QUANTILE) || 0));

    const plotted = JSON.stringify([stack, lines].map((layers) => layers.map(({ colour }) => colour)));
    if (plotted !== this.plotted) this.rebuild(stack.toReversed(), lines);
    this.plotted = plotted;
    const first = Math.min(0, ...series.map(({ start }) => start));
    const end = Math.max(2, ...series.map(({ start, times }) => start + times.length));
    const x = Array.from({ length: end - first }, (_, k) => k);
    this.plot?.setData([x, ...series.map(({ start, times }) => x.map((k) => times[first + k - start] ?? null))]);

    this.part.hidden = clockOf(live.frames) !== 'GPU';
    this.summary.textContent = summaryOf(live);
    this.key.replaceChildren(...[...stack, ...lines].map(keyEntry));
  }

  private rebuild(areas: Layer[], lines: Layer[]): void {
    const rem = remSize();
    const { axes: [across, up] = [], ...options } = plotOptions([], [], rem);
    const points = { show: false };
    this.plot?.destroy();
    this.plot = new uPlot(
      {
        ...options,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false }, y: { range: () => [0, this.top] } },
        axes: [
          {
            ...across,
            values: undefined,
            incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000],
            label: 'Frame',
            labelFont: across.font,
            labelSize: rem,
          },
          {
            ...up,
            size: 3.6 * rem,
            space: 2 * rem,
            values: (_plot, ticks, _axis, _space, step) => tickLabels(ticks, step).map((label) => `${label} ms`),
          },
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

function summaryOf({ frames }: LiveFrames): string {
  if (frames.every(({ steps }) => steps === 0)) return 'Play the fluid to time its frames.';
  if (clockOf(frames) !== 'GPU') {
    const ms = rounded(mean(frames.map(({ wallMs }) => wallMs)));
    return `Mean wall time of a frame: ${ms} ms. Without the GPU’s timestamps it cannot be split.`;
  }
  const msOf = (part: Part): string => rounded(mean(partOf(frames, part).map(gpuMsOf)));
  return `Mean GPU time of a frame: ${msOf('Solver')} ms in the solver, ${msOf('Drawing')} ms drawing.`;
}

function keyEntry({ label, colour, times }: Layer): HTMLElement {
  const swatch = element('i');
  swatch.style.background = colour;
  const title = STAGE_MEANINGS.get(label) ?? label;
  return element('li', { title }, swatch, element('span', {}, label), element('b', {}, `${rounded(mean(times))} ms`));
}
