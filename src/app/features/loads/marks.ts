import { Vector2, Vector3 } from 'three/webgpu';
import type { Loads } from '../../../measure/readings';
import { significant } from '../../../scene/numbers';
import { byId, element, remSize } from '../../shell/dom';
import type { Page } from '../../shell/page';
import { arrowsOf } from './arrows';
import { type Context, Pen } from './pen';

const COLOURS = { probe: '#ffffff', obstacle: '#ff8f6b', wall: '#f5d36b' };

/** Right, left, above and below. */
const BESIDE = [new Vector2(1, 0), new Vector2(-1, 0), new Vector2(0, -1), new Vector2(0, 1)];

const UNITS = ['µN', 'mN', 'N', 'kN', 'MN', 'GN'];

function inNewtons(force: number): string {
  const rounded = significant(force, 2);
  const thousands = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), -2), 3);
  return `${significant(rounded / 1000 ** thousands, 2)} ${UNITS[thousands + 2]}`;
}

/** The probes and the forces, on a clear canvas over the stage. So they show in every view, and through the fluid. */
export class LoadMarks {
  private readonly canvas = element('canvas', { id: 'load-marks', ariaHidden: 'true' });
  private drawn: unknown[] = [];

  constructor(private readonly page: Page) {
    byId('marks').prepend(this.canvas);
    page.closed.addEventListener('abort', () => this.canvas.remove());
  }

  /** Call it in every frame. It draws only after a change. */
  update(): void {
    const { canvas, page, loads } = this;
    const scene = page.runner.run?.simulation.scene;
    canvas.hidden = page.locked || page.viewport.fixedSize !== undefined || !(loads || scene?.probes.length);
    if (canvas.hidden) return;
    const ratio = Math.min(devicePixelRatio, 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * ratio));
    const { matrixWorld, projectionMatrix } = page.stage.tankCamera;
    const shown = [scene, loads, width, height, ...matrixWorld.elements, ...projectionMatrix.elements];
    if (shown.every((part, k) => part === this.drawn[k])) return;
    this.drawn = shown;

    if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.clearRect(0, 0, width, height);
    this.paint(context, ratio * remSize());
  }

  /** Draws over a picture from the stage's camera. `rem` is in its pixels. */
  paint(context: Context, rem: number): void {
    const { page, loads } = this;
    const simulation = page.runner.run?.simulation;
    if (!simulation) return;
    const pen = new Pen(context, rem);
    const { width, height } = context.canvas;
    const pixelOf = (point: Vector3): Vector2 | undefined => {
      const { x, y, z } = point.clone().project(page.stage.tankCamera);
      return z > 0 && z < 1 ? new Vector2(((1 + x) * width) / 2, ((1 - y) * height) / 2) : undefined;
    };

    // Labels come last, so that nothing is drawn over them.
    const labels: Parameters<Pen['label']>[] = [];
    for (const arrow of loads ? arrowsOf(loads, simulation) : []) {
      const [tail, head] = [arrow.tail, arrow.head].map(pixelOf);
      if (!tail || !head) continue;
      const colour = arrow.onWall ? COLOURS.wall : COLOURS.obstacle;
      pen.arrow(tail, head, colour);
      labels.push([inNewtons(arrow.force), head, [head.clone().sub(tail).normalize(), ...BESIDE], colour]);
    }
    for (const { name, position } of simulation.scene.probes) {
      const pixel = pixelOf(new Vector3(...position));
      if (!pixel) continue;
      pen.dot(pixel, COLOURS.probe);
      labels.push([name, pixel, BESIDE, COLOURS.probe]);
    }
    for (const label of labels) pen.label(...label);
  }

  private get loads(): Loads | undefined {
    const { appearance, monitor } = this.page;
    return appearance.forces ? monitor.latest?.loads : undefined;
  }
}
