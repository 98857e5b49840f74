import { Vector2 } from 'three/webgpu';

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Everything has a dark edge, so that it can be read over foam as over the backdrop. */
const EDGE = '#10151dd0';

/** In rem. */
const SIZE = { text: 0.72, line: 0.13, edge: 0.2, head: 0.6, dot: 0.2, gap: 0.4 };

interface Rectangle {
  middle: Vector2;
  half: Vector2;
}

/** Draws dots, arrows and labels, in pixels. It is made for one picture, in which it keeps the labels apart. */
export class Pen {
  private readonly labelled: Rectangle[] = [];

  constructor(
    private readonly context: Context,
    private readonly rem: number,
  ) {
    Object.assign(context, { lineCap: 'round', lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
    context.font = `600 ${SIZE.text * rem}px system-ui, sans-serif`;
  }

  dot({ x, y }: Vector2, colour: string): void {
    const path = new Path2D();
    path.arc(x, y, SIZE.dot * this.rem, 0, 2 * Math.PI);
    this.draw(path, 0, colour);
  }

  /** One that points nearly at the eye shrinks to its head. */
  arrow(tail: Vector2, tip: Vector2, colour: string): void {
    const back = tail
      .clone()
      .sub(tip)
      .clampLength(0, SIZE.head * this.rem);
    const neck = tip.clone().add(back);
    const path = new Path2D();
    path.moveTo(tail.x, tail.y);
    path.lineTo(neck.x, neck.y);
    path.moveTo(tip.x, tip.y);
    for (const side of [-0.35, 0.35]) path.lineTo(neck.x + side * back.y, neck.y - side * back.x);
    path.closePath();
    this.draw(path, SIZE.line, colour);
  }

  /** Writes beside a point, in the first of these directions in which the picture has room, if any. */
  label(text: string, at: Vector2, directions: Vector2[], colour: string): void {
    const { context, rem, labelled } = this;
    const half = new Vector2(context.measureText(text).width, SIZE.text * rem)
      .addScalar(SIZE.edge * rem)
      .divideScalar(2);
    const furthest = new Vector2(context.canvas.width, context.canvas.height).sub(half);
    const isFree = ({ x, y }: Vector2): boolean =>
      labelled.every(
        (other) =>
          Math.abs(other.middle.x - x) >= other.half.x + half.x ||
          Math.abs(other.middle.y - y) >= other.half.y + half.y,
      );
    const middle = directions
      .map((direction) =>
        half
          .clone()
          .addScalar(SIZE.gap * rem)
          .multiply(direction)
          .add(at),
      )
      .find((place) => place.clone().clamp(half, furthest).equals(place) && isFree(place));
    if (!middle) return;
    labelled.push({ middle, half });
    Object.assign(context, { strokeStyle: EDGE, lineWidth: SIZE.edge * rem, fillStyle: colour });
    context.strokeText(text, middle.x, middle.y);
    context.fillText(text, middle.x, middle.y);
  }

  private draw(path: Path2D, width: number, colour: string): void {
    const { context, rem } = this;
    Object.assign(context, { strokeStyle: EDGE, lineWidth: (width + SIZE.edge) * rem, fillStyle: colour });
    context.stroke(path);
    context.fill(path);
    if (width === 0) return;
    Object.assign(context, { strokeStyle: colour, lineWidth: width * rem });
    context.stroke(path);
  }
}
