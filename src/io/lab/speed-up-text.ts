import { type Estimate, isUnclear } from '../../measure/estimates';
import { withCommas } from '../../scene/numbers';

/** How many times faster or slower, and so never below 1. */
function factorText(ratio: number): string {
  const factor = Math.max(ratio, 1 / ratio);
  if (!Number.isFinite(factor)) return '∞';
  return factor >= 9.95 ? withCommas(Math.round(factor)) : factor.toFixed(factor < 1.995 ? 2 : 1);
}

const ratioText = (ratio: number): string => `${factorText(ratio)}× ${ratio < 1 ? 'slower' : 'faster'}`;

/** From the least of some speed-ups to the most: `1.41–1.64× faster`, or `1.10× slower to 1.25× faster`. */
export function spanText(ratios: readonly number[]): string {
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  if (least < 1 && most >= 1) return `${ratioText(least)} to ${ratioText(most)}`;
  const [near, far] = most < 1 ? [most, least] : [least, most];
  return factorText(near) === factorText(far) ? ratioText(far) : `${factorText(near)}–${ratioText(far)}`;
}

/** `2.1× faster`, `10× slower` or `no clear difference`. A baseline has no speed-up. */
export function speedUpText(speedUp?: Estimate): string {
  if (!speedUp) return 'baseline';
  return isUnclear(speedUp) ? 'no clear difference' : ratioText(speedUp.value);
}
