import { type Report, ratioText } from '../../../io/lab/report';
import { sum } from '../../../measure/estimates';
import { element } from '../../shell/dom';
import { colourOf, inStageOrder, labelOf } from './colours';

const [BACKDROP, INK, QUIET] = ['#151b25', '#e6ecf4', '#98a5b7'];
/** In CSS pixels. */
const [LINE, BAR, ROW] = [17, 11, 56];
const SHARPNESS = 2;

type Pen = CanvasRenderingContext2D;

/** Bars stacked by stage. With `standalone` it has a margin, a title and the notes, as an exported picture needs. */
export function resultChart(report: Report, width: number, standalone = false): HTMLCanvasElement {
  const canvas = element('canvas', { role: 'img', ariaLabel: 'The cost of each variant, as in the table' });
  const pen = canvas.getContext('2d') as Pen;
  const margin = standalone ? 24 : 0;
  // The first painting finds the height.
  const height = paint(pen, report, width - 2 * margin, standalone) + 2 * margin;
  Object.assign(canvas, { width: SHARPNESS * width, height: SHARPNESS * height });
  pen.scale(SHARPNESS, SHARPNESS);
  pen.fillStyle = BACKDROP;
  if (standalone) pen.fillRect(0, 0, width, height);
  pen.translate(margin, margin);
  paint(pen, report, width - 2 * margin, standalone);
  return canvas;
}

/** Gives the height that it took. */
function paint(pen: Pen, report: Report, width: number, standalone: boolean): number {
  const { title, notes, bars: rows } = report;
  const stages = inStageOrder([...new Set(rows.flatMap((row) => Object.keys(row.stages)))]);
  const highest = Math.max(...rows.map((row) => row.cost));
  let y = 0;
  const write = (text: string, x: number, top: number, colour = QUIET, room = width): void => {
    pen.fillStyle = colour;
    pen.fillText(text, x, top, room);
  };
  const box = (colour: string, ...rectangle: [number, number, number, number]): void => {
    pen.fillStyle = colour;
    pen.fillRect(...rectangle);
  };
  pen.textBaseline = 'top';
  if (standalone) {
    pen.font = '600 16px system-ui, sans-serif';
    write(title, 0, 0, INK);
    y += 2 * LINE;
  }
  pen.font = '12px system-ui, sans-serif';

  for (const row of rows) {
    const speedUp = ratioText(row.speedUp);
    const speedUpX = width - pen.measureText(speedUp).width;
    write(row.label, 0, y + 1, INK, speedUpX - 8);
    write(speedUp, speedUpX, y + 1, row.speedUp ? INK : QUIET);
    const scale = (width * row.cost) / highest / sum(Object.values(row.stages));
    let x = 0;
    for (const stage of stages.filter((name) => row.stages[name] > 0)) {
      box(colourOf(stage), x, y + LINE, scale * row.stages[stage], BAR);
      x += scale * row.stages[stage];
    }
    write(row.caption, 0, y + LINE + BAR + 5);
    y += ROW;
  }

  let x = 0;
  for (const stage of stages) {
    const span = pen.measureText(labelOf(stage)).width + 2 * BAR + 4;
    if (x + span > width) [x, y] = [0, y + LINE];
    box(colourOf(stage), x, y + 1, BAR - 2, BAR - 2);
    write(labelOf(stage), x + BAR + 2, y);
    x += span;
  }
  for (const [k, note] of standalone ? notes.entries() : []) {
    y += k === 0 ? 2 * LINE : LINE;
    write(note, 0, y);
  }
  return y + LINE;
}
