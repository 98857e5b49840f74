/** A triangle, or a polygon, as the numbers of its vertices. */
export type Face = number[];

/** The parts of a list of vertex numbers that lie between restart marks. */
export function* runsOf(indices: Iterable<number>, isRestart: (index: number) => boolean): Generator<number[]> {
  let run: number[] = [];
  for (const index of indices) {
    if (!isRestart(index)) run.push(index);
    else {
      yield run;
      run = [];
    }
  }
  yield run;
}

/** A strip's triangles, all facing one way. Those that repeat a vertex only stitch two strips together, and are left out. */
export function* stripTriangles(strip: readonly number[]): Generator<Face> {
  for (let k = 2; k < strip.length; k++) {
    const [a, b, c] = [strip[k - 2], strip[k - 1], strip[k]];
    if (a !== b && b !== c && c !== a) yield k % 2 === 0 ? [a, b, c] : [c, b, a];
  }
}

export function* fanTriangles(fan: readonly number[]): Generator<Face> {
  for (let k = 2; k < fan.length; k++) yield [fan[0], fan[k - 1], fan[k]];
}
