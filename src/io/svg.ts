import { printable } from '../scene/errors';
import { significant } from '../scene/numbers';

export interface Axis {
  ticks: number[];
  place(value: number): number;
}

/** Round ticks that enclose zero and the values, laid between two pixel positions, with about `gaps` between them. */
export function axisFor(values: number[], from: number, to: number, gaps = 7): Axis {
  const finite = values.filter(Number.isFinite);
  const [least, most] = [Math.min(0, ...finite), Math.max(0, ...finite)];
  const rough = (most - least || 1) / gaps;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(least / step);
  const intervals = Math.max(1, Math.ceil(most / step - 0.05) - first);
  return {
    ticks: Array.from({ length: intervals + 1 }, (_, k) => significant((first + k) * step, 6)),
    place: (value) => Number((from + ((to - from) * (value / step - first)) / intervals).toFixed(1)),
  };
}

/** Text without markup, and without the characters that XML forbids. */
export const escaped = (content: string): string =>
  printable(content)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

export function text(content: string | number, x: number, y: number, attributes = 'text-anchor="middle"'): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escaped(String(content))}</text>`;
}

function emsOf(character: string): number {
  if (/[ ,.:;|()'/fijlrt-]/.test(character)) return 0.32;
  if (/[^ -ӿ]|[mwMW%@]/.test(character)) return 1;
  return /[A-Z]/.test(character) ? 0.72 : 0.58;
}

/** A little more than Helvetica takes. There may be no browser to measure it. */
export function widthOf(content: string, fontSize: number): number {
  return Math.ceil(fontSize * [...content].reduce((ems, character) => ems + emsOf(character), 0));
}

/** SVG does not break lines. This breaks at spaces, or within a word that is too long, and cuts off after `most`. */
export function wrapped(content: string, width: number, fontSize: number, most = 8): string[] {
  const lines = [''];
  for (const character of content) {
    const line = lines[lines.length - 1] + character;
    if (widthOf(line.trimEnd(), fontSize) <= width) lines[lines.length - 1] = line;
    else if (lines.length === most) return lines.with(-1, `${lines[most - 1].slice(0, -2)}…`);
    else {
      const cut = line.lastIndexOf(' ') + 1 || line.length - character.length;
      lines.splice(-1, 1, line.slice(0, cut).trimEnd(), line.slice(cut));
    }
  }
  return lines;
}
