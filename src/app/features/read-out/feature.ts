import type { Run } from '../../running/run';
import { byId } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import type { Page } from '../../shell/page';

const INTERVAL_MS = 250;
const COUNT = new Intl.NumberFormat('en');

function write(id: string, text: string): void {
  const target = byId(id);
  if (target.textContent !== text) target.textContent = text;
}

function figure(value: number | undefined, decimals: number, unit = ''): string {
  return value === undefined || !Number.isFinite(value) ? '–' : value.toFixed(decimals) + unit;
}

/** The few figures that say how the run is going. */
class ReadOut {
  private lastUpdate = Number.NEGATIVE_INFINITY;
  private readonly lagText: string;

  constructor(private readonly page: Page) {
    const { description, software } = page.adapter;
    byId('read-out').title = `Running on ${description}`;
    this.lagText = `Slower than real time${software ? ': no GPU, so the processor stands in' : ''}`;
  }

  /** The figures that change only with the settings. */
  show({ scene, simulation }: Run): void {
    const { neighbours, workgroupSize } = simulation.scene.solver;
    const auto = neighbours === 'auto' ? ' (auto, not yet timed)' : ' (auto, timed)';
    write(
      'strategy',
      `${simulation.strategy}, ${workgroupSize} threads a group${scene.solver.neighbours === 'auto' ? auto : ''}`,
    );
  }

  update(now: number): void {
    const { player, runner, monitor } = this.page;
    const [simulation, reading] = [runner.run?.simulation, monitor.latest];
    if (!simulation || Math.abs(now - this.lastUpdate) < INTERVAL_MS) return;
    this.lastUpdate = now;
    const { frameMs, speed } = player.frameRate;
    write('time', figure(simulation.time, 2, ' s'));
    write('count', COUNT.format(reading?.particles ?? simulation.status.particles));
    write('frame-time', figure(frameMs, frameMs < 100 ? 1 : 0, ' ms'));
    write('speed', figure(speed, speed < 0.1 ? 3 : 2, '×'));
    write('iterations', figure(reading?.meanIterations || undefined, 1));
    write('density-error', figure(reading && 100 * reading.meanCompression, 2, '%'));
    write('status', player.paused ? 'Paused' : player.lagging ? this.lagText : player.slow ? 'Slow motion' : '');
  }
}

export const readOut = (page: Page): Feature => new ReadOut(page);
