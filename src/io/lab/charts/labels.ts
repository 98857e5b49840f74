import { widthOf } from '../../svg';
import { FONT, LINE } from './figure';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The half-width of a point's mark, with a little air. */
const MARK = 5;
/** How many lines above or below its point a label may stand. */
const REACH = 5;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const within = (a: Box, b: Box): boolean =>
  a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

export const boxAround = ({ x, y }: Point): Box => ({
  left: x - MARK,
  right: x + MARK,
  top: y - MARK,
  bottom: y + MARK,
});

/** Beside the point, the nearest first. */
function placesFor({ x, y }: Point, width: number): Box[] {
  const tops = Array.from({ length: REACH }, (_, k) => [y - MARK - (k + 1) * LINE, y + MARK + k * LINE]).flat();
  return tops.flatMap((top) =>
    [x + MARK, x - MARK - width].map((left) => ({ left, right: left + width, top, bottom: top + LINE })),
  );
}

/** For each point, the nearest place in `area` where its label covers no other, and nothing `taken`, if there is one. */
export function placeLabels(points: Point[], labels: string[], area: Box, taken: Box[]): (Box | undefined)[] {
  const used = [...taken, ...points.map(boxAround)];
  return points.map((point, k) => {
    const isFree = (place: Box): boolean => within(place, area) && !used.some((other) => overlap(place, other));
    const place = placesFor(point, widthOf(labels[k], FONT) + 2).find(isFree);
    if (place) used.push(place);
    return place;
  });
}
