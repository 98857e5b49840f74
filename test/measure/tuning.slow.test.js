import { expect, onTestFinished, test, vi } from 'vitest';
import { tune } from '../../src/measure/tuning';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

/** Tunes by the clock of a quick GPU, in a browser that rounds timestamps to 0.1 ms or has none. */
async function tuneBy(stepMs, stamped, seed) {
  const next = seededRandom(seed);
  let ms = 0;
  const step = vi.spyOn(Simulation.prototype, 'step').mockImplementation(function (count) {
    ms = count * stepMs(this.scene.solver);
  });
  onTestFinished(() => step.mockRestore());
  const alone = async (burst) => {
    await burst();
    const rounded = Math.floor(next() + ms / 0.1) * 0.1;
    return { wallMs: ms + 15 * next(), ...(stamped && { stages: { steps: rounded } }) };
  };
  const effort = { particles: 100, steps: 3, budgetMs: Number.POSITIVE_INFINITY };
  return tune({ device, scene: await builtIn('dam-break'), count: 100, effort, sizes: true, alone });
}

test.each([true, false])('with timestamps %s, noise chooses nothing and a real lead wins', async (stamped) => {
  for (let seed = 1; seed <= 4; seed++) {
    expect(await tuneBy(() => 0.33, stamped, seed)).toEqual({ neighbours: 'lists', workgroupSize: 64 });
    const lead = ({ neighbours, workgroupSize }) =>
      (neighbours === 'claws' ? 0.25 : 0.33) * (workgroupSize === 128 ? 0.8 : 1);
    expect(await tuneBy(lead, stamped, seed)).toEqual({ neighbours: 'claws', workgroupSize: 128 });
  }
});
