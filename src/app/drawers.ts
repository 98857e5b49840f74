import type { Command } from './commands';
import { byId } from './dom';
import type { Editor, EditorActions } from './editor/editor';
import type { Host } from './host';
import type { Lab } from './lab/lab';
import { hint, loadPart } from './messages';
import { mendLanguage } from './plots/language';
import type { Plots } from './plots/plots';

export interface DrawerActions extends Omit<EditorActions, 'close'> {
  /** The lab or the editor has taken a side of the window. */
  onSideOpened(): void;
  onEditing(): void;
}

/** The plots, the lab and the editor, which load when they are first opened. The last two take turns. */
export class Drawers {
  lab?: Lab;
  editor?: Editor;
  readonly commands: Command[] = [
    { button: 'toggle-plots', keys: ['p'], run: () => this.togglePlots() },
    { button: 'toggle-lab', keys: ['l'], run: () => this.toggleLab() },
    { button: 'toggle-editor', keys: ['b'], run: () => this.toggleEditor() },
  ];
  private creatingEditor?: Promise<Editor | undefined>;
  private playedBeforeEditing = false;

  constructor(
    private readonly host: Host,
    private readonly kept: { plots?: Plots },
    private readonly actions: DrawerActions,
  ) {
    this.markButtons();
  }

  update(now: number): void {
    this.kept.plots?.update(now);
    this.lab?.update(now);
    this.editor?.update();
  }

  async showPlots(): Promise<void> {
    if (byId('plots').hidden) await this.togglePlots();
  }

  async showLab(): Promise<Lab | undefined> {
    if (byId('lab').hidden) await this.toggleLab();
    return this.lab;
  }

  private async togglePlots(): Promise<void> {
    const { kept, host } = this;
    mendLanguage();
    const loaded = await loadPart('plots', import('./plots/plots'));
    if (!loaded) return;
    kept.plots ??= new loaded.Plots(byId('plots'), host.monitor.history);
    if (host.director.run) kept.plots.show(host.director.run.simulation.scene);
    kept.plots.toggle();
    this.markButtons();
  }

  private async toggleLab(): Promise<void> {
    mendLanguage();
    const loaded = await loadPart('the lab', import('./lab/lab'));
    if (!loaded) return;
    if (this.editor?.open) await this.toggleEditor();
    this.lab ??= new loaded.Lab(byId('lab'), this.host, () => this.toggleLab());
    if (this.lab.toggle()) this.actions.onSideOpened();
    this.markButtons();
  }

  /** The fluid waits while the editor is open, unless the user plays it. */
  private async toggleEditor(): Promise<void> {
    const { host } = this;
    const actions = { ...this.actions, close: () => void this.toggleEditor() };
    const create = async () => (await import('./editor/editor')).Editor.create(byId('editor'), host, actions);
    this.creatingEditor ??= loadPart('the editor', create());
    const editor = await this.creatingEditor;
    if (!editor) this.creatingEditor = undefined;
    if (!editor || host.locked()) return;
    this.editor = editor;
    if (!byId('lab').hidden) this.lab?.toggle();
    const hadFocus = byId('editor').contains(document.activeElement);
    editor.open = !editor.open;
    if (editor.open) {
      this.playedBeforeEditing = !host.player.paused;
      host.player.paused = true;
      this.actions.onEditing();
      hint('Click a part of the scene to select it');
      this.actions.onSideOpened();
    } else if (this.playedBeforeEditing) host.player.paused = false;
    if (hadFocus) host.viewport.canvas.focus();
    this.markButtons();
  }

  private markButtons(): void {
    for (const id of ['plots', 'lab', 'editor']) byId(`toggle-${id}`).ariaExpanded = String(!byId(id).hidden);
  }
}
