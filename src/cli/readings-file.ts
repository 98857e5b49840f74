import { Buffer } from 'node:buffer';
import { closeSync, openSync, readSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { type ReadingsTable, readingsTable } from '../io/readings-table';
import type { Readings } from '../measure/readings';
import type { Runner } from '../measure/runner';
import { createMeter } from '../measure/statistics';
import { InputError, printable } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { onUserPath } from './files';

const PIECE_BYTES = 65_536;

/** Another adapter rounds a reading differently, by far less than this part of it. */
const SAME_WITHIN = 1e-4;

/** The whole lines of a file, one character for each byte. A long run's file need not fit in memory. */
function* linesIn(path: string): Generator<string> {
  const file = onUserPath(path, () => openSync(path, 'r'));
  try {
    const piece = Buffer.alloc(PIECE_BYTES);
    let rest = '';
    for (let length = readSync(file, piece); length > 0; length = readSync(file, piece)) {
      const lines = (rest + piece.toString('latin1', 0, length)).split('\n');
      rest = lines.pop() as string;
      for (const line of lines) yield `${line}\n`;
    }
  } finally {
    closeSync(file);
  }
}

/** The header and the last row up to a time, and how many bytes end with that row. */
function partUpTo(path: string, time: number): { header: string; last: string; bytes: number } {
  const part = { header: '', last: '', bytes: 0 };
  for (const line of linesIn(path)) {
    if (part.bytes === 0) part.header = Buffer.from(line, 'latin1').toString();
    else if (Number.parseFloat(line) <= time) part.last = line;
    else break;
    part.bytes += line.length;
  }
  return part;
}

/** Whether a row has this one's time, and its other cells that are not empty. */
function agrees(row: string, expected: string): boolean {
  const cells = row.split(',').map(Number);
  return expected.split(',').every((text, k) => {
    const value = Number(text);
    return text.trim() === '' || Math.abs(cells[k] - value) <= (k === 0 ? 0 : SAME_WITHIN * Math.abs(value));
  });
}

/** A CSV that gains a whole row with each step, so that it can be read at any moment. */
export class ReadingsFile {
  private readonly table: ReadingsTable;

  constructor(
    private readonly path: string,
    scene: Scene,
    private readonly walls: boolean,
  ) {
    this.table = readingsTable(scene, { walls });
    const twice = this.table.columns.find((name, k, all) => all.indexOf(name) < k);
    if (twice) throw new InputError(`--readings: two columns would be named "${twice}"; give each part its own name`);
  }

  /** Writes the runner's steps from now on. One that goes on from `source` keeps the rows that led there. */
  async follow(runner: Runner, source: string): Promise<void> {
    const { path, table } = this;
    const goesOn = runner.simulation.steps > 0 && this.hasRows();
    if (goesOn) await this.keepEarlier(runner, source);
    const file = onUserPath(path, () => openSync(path, goesOn ? 'a' : 'w'));
    const write = (text: string): void => {
      try {
        writeFileSync(file, text);
      } catch (error) {
        throw new Error(`${path}: ${(error as Error).message}`);
      }
    };
    if (!goesOn) write(table.header);
    if (this.walls) await runner.simulation.measureLoads();
    await runner.readEachStep((readings) => write(table.lineOf(readings)));
  }

  dropAfter(time: number): void {
    if (this.hasRows()) truncateSync(this.path, partUpTo(this.path, time).bytes);
  }

  /** A pipe or a terminal has none to go back to. */
  private hasRows(): boolean {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    return stats?.isFile() === true && stats.size > 0;
  }

  private async keepEarlier({ simulation }: Runner, source: string): Promise<void> {
    const { path, table } = this;
    const { header, last, bytes } = partUpTo(path, simulation.time);
    if (header !== table.header) throw new InputError(`${path}: has other columns than this run; choose another name`);
    const meter = await createMeter(simulation);
    const now = (await meter.read().finally(meter.dispose)) as Readings;
    if (!agrees(last, table.lineOf(now)))
      throw new InputError(`${path}: has no row for the state that ${source} holds; choose another name`);
    onUserPath(path, () => truncateSync(path, bytes));
    console.error(`spillway: ${printable(path)}: keeping the rows up to ${simulation.time.toFixed(3)} s`);
  }
}
