import type { Run } from '../../running/run';
import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { linkTo, setUpOf } from '../share/link';

/** Safari refuses more than 100 changes of the address in 30 seconds. */
const INTERVAL_MS = 400;

/** The page's own keys that stay as the visitor gave them. */
const GIVEN_KEYS = ['paused', 'pixelRatio'];

/** What the tab's history holds beside the address. */
export interface Entry {
  /** For a scene that no link can carry: its title, and what marks it in the tab's storage, if it fitted there. */
  kept?: { title: string; id?: string };
  unsaved?: boolean;
}

/**
 * Keeps the address bar at the link of a built-in scene as it is set up. Any other scene goes to the tab's storage: in
 * the address, a reload would send it to the server. The address that the page opened at stays until something changes.
 */
export class AddressBar {
  private readonly given = [...new URLSearchParams(location.search)].filter(([key]) => GIVEN_KEYS.includes(key));
  private lastCheck = Number.NEGATIVE_INFINITY;
  private noted?: { run: Run; setUp: string };

  constructor(private readonly page: Page) {}

  /** After a reload, it opens the scene that the tab has kept, if any. */
  async start(): Promise<void> {
    const { kept } = (history.state ?? {}) as Entry;
    if (!kept) return;
    await (await loadPart('the scene from before the reload', import('./kept-scene')))?.reopen(this.page, kept);
  }

  /** The link stays until the next change. */
  showLink(link: URL): void {
    this.changed();
    this.write(link, {}, []);
  }

  show(run: Run): void {
    // Another scene is noted in the next frame.
    if (run.origin !== this.noted?.run.origin) this.lastCheck = Number.NEGATIVE_INFINITY;
  }

  update(now: number): void {
    const { page, noted } = this;
    const { run } = page.runner;
    if (!run || page.locked || now - this.lastCheck < INTERVAL_MS) return;
    this.lastCheck = now;
    // Edits that were unsaved before a reload still are: any other scene will do as the saved one.
    if (!noted && history.state?.unsaved) page.edits.markSaved({ ...run.scene, name: `Not ${run.scene.name}` });
    if (this.changed() && noted) void this.record(run);
  }

  /** Whether the set-up differs from the one last asked about. */
  private changed(): boolean {
    const { runner, appearance, edits } = this.page;
    const { run } = runner;
    if (!run) return false;
    const before = this.noted;
    const setUp = JSON.stringify([setUpOf(this.page, run), appearance.keys, edits.unsaved]);
    this.noted = { run, setUp };
    return run !== before?.run || setUp !== before.setUp;
  }

  private async record(run: Run): Promise<void> {
    const { appearance, edits } = this.page;
    const scene = setUpOf(this.page, run);
    const { unsaved } = edits;
    const link = run.builtIn && linkTo(this.page, scene, run);
    if (link) return this.write(link, { unsaved });
    const { setUp } = this.noted ?? {};
    const store = await import('./kept-scene').catch(() => undefined);
    if (setUp !== this.noted?.setUp) return;
    const kept = { title: scene.name, id: store?.keep({ ...run, scene }) };
    this.write(new URL(`?${new URLSearchParams(appearance.keys)}`, location.href), {
      kept,
      unsaved: unsaved && Boolean(kept.id),
    });
  }

  private write({ href }: URL, entry: Entry, keys = this.given): void {
    const given = keys.map((pair) => `&${new URLSearchParams([pair])}`).join('');
    try {
      history.replaceState(entry, '', href + given);
    } catch {
      // A sandboxed frame may not change its address, and the page works without.
    }
  }
}
