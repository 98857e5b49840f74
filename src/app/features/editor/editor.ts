import { Raycaster, type Vector2 } from 'three/webgpu';
import { isFree } from '../../../scene/body';
import type { Scene } from '../../../scene/schema';
import { type Edits, withLayout } from '../../running/edits';
import type { Run } from '../../running/run';
import { hint, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { hitOf } from '../tools/carry';
import { Drags } from './drags';
import { fieldsAt } from './fields';
import { Form } from './form';
import { Ghosts } from './ghosts';
import { Gizmo } from './gizmo';
import { bindKeys } from './keys';
import { withCopy, withNew } from './new-parts';
import { Overlay } from './overlay';
import { changedSlot, kindAt, partAt, type Slot, sameSlot, slotsOf, withoutPart } from './parts';
import { bindPointer } from './pointer';
import { Sidebar } from './sidebar';
import { MODES, type Mode, modesAt, poseAt } from './transform';

export interface EditorActions {
  addMesh(): void;
  addTable(slot: Slot): void;
  save(): void;
  close(): void;
  onOpened(): void;
}

/** The scene editor. An edit shows at once as an outline, and goes to the fluid when it is let go. */
export class Editor {
  private readonly ghosts = new Ghosts();
  private readonly form: Form;
  private readonly sidebar: Sidebar;
  private readonly gizmo: Gizmo;
  private readonly cancelDrag: () => void;
  private readonly edits: Edits;
  private readonly drags: Drags;
  /** As it was last shown, without any preview. */
  private scene?: Scene;
  private origin?: Scene;
  private selected?: Slot;
  private wantedMode: Mode = 'translate';
  private playedBefore = false;

  static async create(root: HTMLElement, page: Page, actions: EditorActions): Promise<Editor> {
    return new Editor(root, page, await Overlay.create(page), actions);
  }

  private constructor(
    private readonly root: HTMLElement,
    private readonly page: Page,
    private readonly overlay: Overlay,
    private readonly actions: EditorActions,
  ) {
    this.edits = page.edits;
    this.edits.onAsked = () => page.runner.run && this.show(page.runner.run);
    const undo = (): void => this.edits.undo();
    const redo = (): void => this.edits.redo();
    const duplicate = (): void => this.duplicate();
    const remove = (): void => this.remove();
    this.form = new Form({
      preview: (edit) => this.preview(edit),
      apply: (edit) => this.apply(edit),
      loadTable: () => this.selected && actions.addTable(this.selected),
    });
    this.sidebar = new Sidebar(root, this.form.root, {
      ...actions,
      ...{ undo, redo, duplicate, remove },
      add: (kind) => this.apply(() => withNew(this.edits.scene, kind)),
      select: (slot) => this.select(slot),
      setMode: (mode) => this.setMode(mode),
    });
    this.drags = new Drags(this.sidebar, {
      preview: (scene) => this.draw(scene),
      release: (scene) => (scene ? this.apply(() => scene) : this.select(this.selected)),
    });
    this.gizmo = new Gizmo(page.stage.tankCamera, overlay.canvas, () => {
      overlay.stale = true;
    });
    overlay.scene.add(this.ghosts, this.gizmo);
    this.cancelDrag = bindPointer(overlay.canvas, page.viewport.controls, {
      hover: (spot) => this.gizmo.hover(spot),
      grab: (spot) => this.gizmo.grab(spot, () => this.drags.begin(this.edits.scene, this.selected)),
      click: (spot, again) => this.pick(spot, again),
    });

    const keys = {
      ...Object.fromEntries([4, 5, 6].map((digit) => [digit, () => {}])),
      ...Object.fromEntries(MODES.map((mode, k) => [k + 1, () => this.setMode(mode)])),
      ...{ 'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo, 'ctrl+s': actions.save },
      ...{ d: duplicate, delete: remove, backspace: remove },
      n: () => this.selectNext(),
      escape: () => this.backOut(),
    };
    const beginNudging = () =>
      this.selected && this.mode && this.drags.beginNudging(this.edits.scene, this.selected, this.mode);
    bindKeys({ active: () => this.open, beginNudging, keys }, page.closed);
  }

  get open(): boolean {
    return !this.root.hidden;
  }

  /** The fluid waits while the editor is open, unless the user plays it. */
  onToggled(open: boolean): void {
    const { player, runner } = this.page;
    this.cancelDrag();
    this.overlay.visible = open;
    if (open) {
      this.playedBefore = !player.paused;
      player.paused = true;
      if (runner.run) this.show(runner.run);
      this.actions.onOpened();
      hint('Click a part of the scene to select it');
    } else {
      this.ghosts.forget();
      if (this.playedBefore) player.paused = false;
    }
  }

  /** Call it when the run or the edits have changed. What has changed is selected. */
  show({ origin }: Run): void {
    if (origin !== this.origin) {
      this.scene = this.selected = undefined;
      this.drags.abandon();
      this.origin = origin;
    }
    if (!this.open || this.drags.active) return;
    const { scene } = this.edits;
    const wanted = (this.scene && changedSlot(this.scene, scene)) ?? this.selected;
    this.scene = scene;
    this.select(wanted && partAt(scene, wanted) ? wanted : undefined);
  }

  update(): void {
    if (!this.open) return;
    this.gizmo.fit();
    this.overlay.update();
  }

  private get mode(): Mode | undefined {
    const modes = this.selected ? modesAt(this.edits.scene, this.selected) : [];
    return modes.includes(this.wantedMode) ? this.wantedMode : modes[0];
  }

  private setMode(mode: Mode): void {
    this.wantedMode = mode;
    this.select(this.selected);
  }

  private select(selected: Slot | undefined): void {
    this.cancelDrag();
    this.selected = selected;
    const { scene, canUndo, canRedo } = this.edits;
    const modes = selected ? modesAt(scene, selected) : [];
    this.sidebar.show({ scene, selected, modes, mode: this.mode, canUndo, canRedo });
    this.draw(scene);
  }

  /** One step at a time: out of a drag, out of typing, out of the selection, and then out of the editor. */
  private backOut(): void {
    if (this.drags.active) this.cancelDrag();
    else if (this.form.dropTyping()) this.select(this.selected);
    else if (!this.selected) this.actions.close();
    else {
      // The field that has the focus is about to go.
      if (this.form.root.contains(document.activeElement)) this.root.focus();
      this.select(undefined);
    }
  }

  private selectNext(): void {
    const slots = slotsOf(this.edits.scene);
    this.select(slots[(slots.findIndex((slot) => sameSlot(slot, this.selected)) + 1) % slots.length]);
  }

  /** Another click on the same spot takes the next part there. */
  private pick(spot: Vector2, again: boolean): void {
    const caster = new Raycaster();
    caster.setFromCamera(spot, this.page.stage.tankCamera);
    const bodies = this.bodiesOn(caster);
    const outlined = this.ghosts.slotsOn(caster).filter((slot) => !bodies.some((body) => sameSlot(body, slot)));
    const slots = [...bodies, ...outlined];
    const at = slots.findIndex((slot) => sameSlot(slot, this.selected));
    this.select(again ? slots[(at + 1) % slots.length] : slots[0]);
  }

  /** A free body is outlined where it starts, and may be drawn far from there. */
  private bodiesOn({ ray }: Raycaster): Slot[] {
    const simulation = this.page.runner.run?.simulation;
    return this.edits.scene.obstacles
      .flatMap((obstacle, index) => {
        const hit = isFree(obstacle) && simulation?.obstacles[index] && hitOf(ray, simulation, index);
        return hit ? { index, distance: hit.distanceTo(ray.origin) } : [];
      })
      .sort((a, b) => a.distance - b.distance)
      .map(({ index }) => ({ list: 'obstacles', index }));
  }

  private draw(scene: Scene): void {
    const { selected, mode } = this;
    this.ghosts.show(scene, selected);
    this.gizmo.show(selected && mode && { pose: poseAt(scene, selected), kind: kindAt(scene, selected), mode });
    this.form.show(selected ? fieldsAt(scene, selected) : []);
    this.overlay.stale = true;
  }

  /** Half-typed numbers often make no scene, which is no matter until they are entered. */
  private preview(edit: () => Scene): void {
    try {
      this.ghosts.show(withLayout(this.edits.scene, edit()), this.selected);
      this.overlay.stale = true;
    } catch {}
  }

  private apply(edit: () => Scene): void {
    try {
      this.edits.commit(edit());
    } catch (error) {
      notify(messageOf(error));
    }
    this.select(this.selected);
  }

  private duplicate(): void {
    const { list = 'tank', index = 0 } = this.selected ?? {};
    if (list !== 'tank') this.apply(() => withCopy(this.edits.scene, { list, index }, this.sidebar.step));
  }

  private remove(): void {
    const { list = 'tank', index = 0 } = this.selected ?? {};
    if (list === 'tank') return;
    const { scene } = this.edits;
    this.apply(() => withoutPart(scene, list, index));
    if (this.edits.scene[list].length < scene[list].length) this.select(undefined);
  }
}
