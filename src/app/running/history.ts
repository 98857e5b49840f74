import type { Table } from '../../io/csv';
import type { Readings } from '../../measure/readings';
import { significant } from '../../scene/numbers';
import type { Scene } from '../../scene/schema';

export const MOST_SAMPLES = 2048;

export interface Series {
  name: string;
  of(sample: Readings): number;
}

export interface Chart {
  title: string;
  unit: string;
  series: Series[];
}

/** What is plotted and exported for a scene. */
export function chartsOf({ gauges }: Scene): Chart[] {
  const heights = gauges.map(({ name }, k): Series => ({ name, of: (sample) => sample.heights[k] }));
  const energies: Series[] = [
    { name: 'Kinetic', of: (sample) => sample.kineticEnergy },
    { name: 'Potential', of: (sample) => sample.potentialEnergy },
  ];
  const compressions: Series[] = [
    { name: 'Mean', of: (sample) => 100 * sample.meanCompression },
    { name: 'Peak', of: (sample) => 100 * sample.peakCompression },
  ];
  const charts: Chart[] = [
    { title: 'Height', unit: 'm', series: heights },
    { title: 'Front', unit: 'm', series: [{ name: 'Surge', of: (sample) => sample.front }] },
    { title: 'Energy', unit: 'J', series: energies },
    { title: 'Compression', unit: '%', series: compressions },
  ];
  return charts.filter(({ series }) => series.length > 0);
}

/** The readings of a whole run in bounded memory: when it is full, they are thinned evenly. */
export class History {
  samples: Readings[] = [];
  /** Simulated seconds that samples are apart, at least. */
  private interval = 0;

  add(sample: Readings): void {
    const last = this.samples.at(-1);
    if (last && sample.time <= last.time + this.interval) return;
    this.samples.push(sample);
    if (this.samples.length < MOST_SAMPLES) return;
    this.interval = (2 * (sample.time - this.samples[0].time)) / MOST_SAMPLES;
    for (const kept of this.samples.splice(0)) this.add(kept);
  }

  /** Forgets what came after a time. */
  rewind(time: number): void {
    this.samples = this.samples.filter((sample) => sample.time <= time);
  }

  clear(): void {
    this.samples = [];
    this.interval = 0;
  }

  tableOf(charts: Chart[]): Table {
    const names = charts.flatMap(({ title, unit, series }) =>
      series.map(({ name }) => `${name} ${title.toLowerCase()} (${unit})`),
    );
    const series = charts.flatMap((chart) => chart.series);
    const rows = this.samples.map((sample) => [sample.time, ...series.map(({ of }) => of(sample))]);
    return { columns: ['Time (s)', ...names], rows: rows.map((row) => row.map((x) => significant(x, 7))) };
  }
}
