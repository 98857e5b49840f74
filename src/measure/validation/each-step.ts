import type { Scene } from '../../scene/schema';
import type { Readings } from '../readings';
import { type Bench, withRunner } from './case';

/** The readings after every step. A sparser series would miss an impact's peak. */
export function readingsOfEachStep(bench: Bench, scene: Scene, until: number): Promise<Readings[]> {
  return withRunner(bench, scene, async (runner) => {
    const series: Readings[] = [];
    await runner.readEachStep((readings) => series.push(readings));
    await runner.advanceTo(until, () => bench.onProgress(runner.simulation.time / until));
    return series;
  });
}
