const NANOSECONDS_IN_MS = 1e6;

interface Tally {
  /** Milliseconds by stage. Undefined when the stamps say nothing: all of them absent, reversed or too coarse. */
  stages?: Record<string, number>;
  /** The latest stamp counted, to be given as `since` for the next frame. */
  until: bigint;
}

/**
 * Adds up passes by stage. `stamps` holds a beginning and an end, in nanoseconds, for each of `names`. A pass with a
 * missing, zero or reversed stamp counts for nothing. Time in which passes overlap goes to the one that began first, and
 * time before `since` belongs to the frame before.
 */
export function tallyStamps(names: readonly string[], stamps: ArrayLike<bigint>, since = 0n): Tally {
  const passes = names
    .map((name, k) => ({ name, begin: stamps[2 * k] ?? 0n, end: stamps[2 * k + 1] ?? 0n }))
    .filter(({ begin, end }) => begin > 0n && end > begin)
    .sort((a, b) => Number(a.begin - b.begin));
  if (passes.length === 0) return { until: since };

  // A GPU may set its clock back, as when it wakes.
  let until = passes.some(({ end }) => end > since) ? since : 0n;
  const stages = Object.fromEntries(names.map((name) => [name, 0]));
  for (const { name, begin, end } of passes) {
    if (end <= until) continue;
    stages[name] += Number(end - (begin > until ? begin : until)) / NANOSECONDS_IN_MS;
    until = end;
  }
  return { stages, until };
}

/**
 * Makes each of the `joined` passes begin where the one before it ended. Lavapipe stamps a pass's beginning only after
 * its first dispatch, which would otherwise be counted nowhere.
 */
export function closeGaps(stamps: BigUint64Array, joined: readonly number[]): BigUint64Array {
  const closed = stamps.slice();
  for (const k of joined)
    if (stamps[2 * k - 1] > 0n && stamps[2 * k - 1] < stamps[2 * k]) closed[2 * k] = stamps[2 * k - 1];
  return closed;
}
