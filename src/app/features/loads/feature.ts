import type { Run } from '../../running/run';
import type { Feature } from '../../shell/feature';
import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { LoadMarks } from './marks';

/** Marks the probes over the picture, and draws the forces on request. What draws them loads when first needed. */
class Loads implements Feature {
  marks?: LoadMarks;
  private loading = false;

  constructor(private readonly page: Page) {}

  update(): void {
    const { runner, appearance } = this.page;
    if (!runner.run) return;
    if (this.marks) this.marks.update();
    else if (!this.loading && (appearance.forces || hasProbes(runner.run))) void this.load();
  }

  private async load(): Promise<void> {
    this.loading = true;
    const loaded = await loadPart('the probes and arrows', import('./marks'));
    if (loaded && !this.page.closed.aborted) this.marks = new loaded.LoadMarks(this.page);
  }
}

const hasProbes = ({ scene }: Run): boolean => scene.probes.length > 0;

export const loads = (page: Page): Loads => new Loads(page);
