import type { Scene } from '../../scene/schema';
import type { Readings } from '../readings';
import { type Bench, withRunner } from './case';

/** The readings after every step between two times. A sparser series would miss an impact's peak. */
export function readingsOfEachStep(bench: Bench, scene: Scene, until: number, from = 0): Promise<Readings[]> {
  return withRunner(bench, scene, async (runner) => {
    const series: Readings[] = [];
    const report = (): void => bench.onProgress(runner.simulation.time / until);
    await runner.advanceTo(from, report);
    await runner.readEachStep((readings) => series.push(readings));
    await runner.advanceTo(until, report);
    return series;
  });
}
