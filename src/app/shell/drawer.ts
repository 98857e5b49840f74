import type { Run } from '../running/run';
import type { Command } from './commands';
import { byId } from './dom';
import type { Feature } from './feature';
import { loadPart } from './messages';
import type { Page } from './page';

export interface DrawerContents extends Pick<Feature, 'show' | 'update'> {
  /** Whether the drawer must stay open for now. */
  readonly pinned?: boolean;
  onToggled?(open: boolean): void;
}

interface DrawerPlan<Contents> {
  /** Of its element. Its button's is `toggle-` and this. */
  id: string;
  key?: string;
  /** Whether it takes a side of the window, as only one may at a time. */
  atSide: boolean;
  load(root: HTMLElement, close: () => void): Promise<Contents>;
}

/**
 * A feature that slides in beside or under the stage. Its contents load when it is first opened. It takes the focus as
 * it opens, and gives it back as it closes.
 */
export class Drawer<Contents extends DrawerContents> implements Feature {
  readonly commands: Command[];
  readonly id: string;
  private readonly root: HTMLElement;
  private contents?: Contents;
  private focusedBefore?: Element | null;
  private loading?: Promise<Contents | undefined>;

  constructor(
    private readonly page: Page,
    private readonly plan: DrawerPlan<Contents>,
  ) {
    this.id = plan.id;
    this.root = byId(plan.id);
    this.root.tabIndex = -1;
    this.commands = [
      { button: `toggle-${plan.id}`, keys: plan.key ? [plan.key] : [], run: () => this.toggle() },
      { keys: ['escape'], when: () => this.isOpen, run: () => this.setOpen(false) },
    ];
    // It captures, since fields and lil-gui keep their keys from the page's commands.
    this.root.addEventListener('keydown', (event) => this.closeOnEscape(event), { capture: true, signal: page.closed });
    this.markButton();
    // It may have stayed open through a restart.
    if (this.isOpen) void this.load();
  }

  get isOpen(): boolean {
    return !this.root.hidden;
  }

  /** It gives the contents, unless they could not be loaded. */
  async open(): Promise<Contents | undefined> {
    if (await this.load()) this.setOpen(true);
    return this.contents;
  }

  setOpen(open: boolean): void {
    const { page, plan, root, contents } = this;
    if (open === this.isOpen || contents?.pinned || (open && plan.atSide && page.locked)) return;
    const hadFocus = root.contains(document.activeElement);
    if (plan.atSide) {
      if (open) page.sideDrawer?.setOpen(false);
      page.sideDrawer = open ? this : undefined;
    }
    root.hidden = !open;
    contents?.onToggled?.(open);
    this.markButton();
    if (open) this.takeFocus();
    else if (hadFocus) this.giveFocusBack();
  }

  show(run: Run, fresh: boolean): void {
    this.contents?.show?.(run, fresh);
  }

  update(now: number): void {
    this.contents?.update?.(now);
  }

  private takeFocus(): void {
    this.focusedBefore = document.activeElement;
    this.root.focus({ preventScroll: true });
  }

  /** The stage takes it if what had it has gone. */
  private giveFocusBack(): void {
    const before = this.focusedBefore;
    if (before instanceof HTMLElement) before.focus();
    if (before === document.body || document.activeElement !== before) this.page.viewport.canvas.focus();
  }

  private closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.stopPropagation();
    this.setOpen(false);
  }

  private async toggle(): Promise<void> {
    if (await this.load()) this.setOpen(!this.isOpen);
  }

  private load(): Promise<Contents | undefined> {
    const { page, plan, root } = this;
    this.loading ??= loadPart(
      `the ${plan.id}`,
      plan.load(root, () => this.setOpen(false)),
    ).then((contents) => {
      this.contents = contents;
      if (!contents) this.loading = undefined;
      else if (page.runner.run) this.show(page.runner.run, true);
      return contents;
    });
    return this.loading;
  }

  private markButton(): void {
    byId(`toggle-${this.id}`).ariaExpanded = String(this.isOpen);
  }
}
