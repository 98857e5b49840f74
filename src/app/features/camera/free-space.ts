/** In CSS pixels, as `getBoundingClientRect` gives it. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A gap narrower than this share of the window's shorter side is no place for a tank. */
const NARROWEST = 0.25;

const grown = ({ left, top, right, bottom }: Rectangle, by: number): Rectangle => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

const areaOf = ({ left, top, right, bottom }: Rectangle): number => (right - left) * (bottom - top);

/** The rectangles in `whole` that keep `margin` from its edges and from all that covers it, the largest first. */
export function freeRectangles(whole: Rectangle, covered: readonly Rectangle[], margin: number): Rectangle[] {
  const inner = grown(whole, -margin);
  const taken = covered.map((each) => grown(each, margin));
  const least = NARROWEST * Math.min(whole.right - whole.left, whole.bottom - whole.top);
  const spans = (start: 'left' | 'top', end: 'right' | 'bottom'): [number, number][] =>
    [inner[start], ...taken.map((each) => each[end])].flatMap((from) =>
      [inner[end], ...taken.map((each) => each[start])]
        .filter((to) => from >= inner[start] && to <= inner[end] && to - from >= least)
        .map((to): [number, number] => [from, to]),
    );
  const isFree = ({ left, top, right, bottom }: Rectangle): boolean =>
    taken.every((each) => each.right <= left || each.left >= right || each.bottom <= top || each.top >= bottom);

  const rows = spans('top', 'bottom');
  const free = spans('left', 'right')
    .flatMap(([left, right]) => rows.map(([top, bottom]) => ({ left, top, right, bottom })))
    .filter(isFree);
  return free.length > 0 ? free.sort((a, b) => areaOf(b) - areaOf(a)) : [whole];
}
