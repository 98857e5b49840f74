import { geometricMean, isUnclear, pairedRatio } from './estimates';

/** One of several things that took turns. */
export interface Contender {
  /** The index of the one that it is measured against. Those that share it are a group. */
  baseline: number;
  /** One for each repeat. */
  times: number[];
  /** Its fluid blew up, so it cannot win. */
  failed?: boolean;
}

export interface Ranking<Kind> {
  group: Kind[];
  /** The one with the least mean time, unless all have failed. */
  fastest?: Kind;
  /** Those that it is not clearly faster than. */
  close: Kind[];
  /** The baseline if that is clearly slower, or else the best of those that are. */
  beaten?: Kind;
}

/** Who won in each group. */
export function rankings<Kind extends Contender>(contenders: Kind[]): Ranking<Kind>[] {
  return [...new Set(contenders.map(({ baseline }) => baseline))].map((baseline) => {
    const group = contenders.filter((contender) => contender.baseline === baseline);
    const [fastest, ...others] = group
      .filter(({ failed }) => !failed)
      .sort((a, b) => geometricMean(a.times).value - geometricMean(b.times).value);
    const close = others.filter(({ times }) => isUnclear(pairedRatio(times, fastest.times)));
    const slower = others.filter((other) => !close.includes(other));
    return { group, fastest, close, beaten: slower.find((other) => other === contenders[baseline]) ?? slower[0] };
  });
}
