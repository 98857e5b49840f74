import './editor.css';
import { isFree } from '../../../scene/body';
import type { Scene } from '../../../scene/schema';
import { element, icon, typedNumber } from '../../shell/dom';
import { usualStep } from './grid';
import { KINDS } from './kinds';
import type { NewKind } from './new-parts';
import { kindAt, labelAt, type Slot, sameSlot, slotsOf } from './parts';
import { MODES, type Mode } from './transform';

const MODE_LOOKS: Record<Mode, [label: string, icon: string]> = {
  translate: ['Move', 'M8 2v12M2 8h12M6.5 3.5 8 2l1.5 1.5M12.5 6.5 14 8l-1.5 1.5'],
  scale: ['Scale', 'M2.5 8.5h5v5h-5zM9 2.5h4.5V7M13.5 2.5 9.5 6.5'],
  rotate: ['Rotate', 'M13.5 2v4h-4M13.1 6a5.5 5.5 0 1 0 0 4'],
};

/** A row each for what gives or takes fluid, for solids, and for instruments. */
const OFFERED = ['block', 'emitter', 'drain', 'box', 'sphere', 'mesh', 'gauge', 'probe'] as const;

const TIP = 'Click a part, then drag its handles. Arrows nudge it, and with Shift raise or lower it.';

export interface SidebarActions {
  add(kind: NewKind): void;
  addMesh(): void;
  select(slot?: Slot): void;
  setMode(mode: Mode): void;
  duplicate(): void;
  remove(): void;
  undo(): void;
  redo(): void;
  save(): void;
  close(): void;
}

interface DrawerState {
  scene: Scene;
  selected?: Slot;
  modes: Mode[];
  mode?: Mode;
  canUndo: boolean;
  canRedo: boolean;
}

function iconButton(label: string, keys: string, path: string, onclick: () => void): HTMLButtonElement {
  return element('button', { ariaLabel: label, title: `${label} (${keys})`, className: 'icon', onclick }, icon(path));
}

function adder(kind: (typeof OFFERED)[number], onclick: () => void): HTMLButtonElement {
  const { name, about, colour, icon: path } = KINDS[kind];
  const label = kind === 'mesh' ? `${name}…` : name;
  const properties = { ariaLabel: `Add ${name.toLowerCase()}`, title: about, onclick };
  const button = element('button', properties, icon(path), label);
  button.style.setProperty('--kind', colour);
  return button;
}

function aboutPart(scene: Scene, slot: Slot): string {
  const free = slot.list === 'obstacles' && isFree(scene.obstacles[slot.index]);
  return free
    ? 'A free body, which floats, sinks and tumbles. Its outline is where it starts.'
    : KINDS[kindAt(scene, slot)].about;
}

/** Unlike `disabled`, it leaves the focus where it is. */
function enable(button: HTMLElement, enabled: boolean): void {
  button.ariaDisabled = String(!enabled);
}

/** The editor's controls. */
export class Sidebar {
  private readonly list = element('select', { ariaLabel: 'Selected part' });
  private readonly about = element('p');
  private readonly snap = element('input', { type: 'checkbox', checked: true });
  private readonly stepField = element('input', { type: 'text', inputMode: 'decimal', ariaLabel: 'Snapping step' });
  private readonly buttons: Record<'undo' | 'redo' | 'duplicate' | 'remove', HTMLButtonElement>;
  private readonly modeButtons: HTMLButtonElement[];
  private slots: Slot[] = [];
  private labels = '';
  private usual = 1;

  constructor(root: HTMLElement, form: HTMLElement, actions: SidebarActions) {
    const { list, snap, stepField } = this;
    this.buttons = {
      undo: iconButton('Undo', 'Ctrl+Z', 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7', actions.undo),
      redo: iconButton('Redo', 'Ctrl+Shift+Z', 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3', actions.redo),
      duplicate: iconButton('Duplicate', 'D', 'M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1', actions.duplicate),
      remove: iconButton('Delete', 'Delete', 'M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9', actions.remove),
    };
    this.modeButtons = MODES.map((mode, k) => {
      const [label, path] = MODE_LOOKS[mode];
      return element(
        'button',
        { title: `${label} (${k + 1})`, onclick: () => actions.setMode(mode) },
        icon(path),
        label,
      );
    });
    list.onchange = () => actions.select(this.slots[list.selectedIndex - 1]);
    stepField.onchange = () => {
      if (this.typedStep === undefined) stepField.value = '';
    };

    const { undo, redo, duplicate, remove } = this.buttons;
    const row = (className: string, ...children: (Node | string)[]) => element('div', { className }, ...children);
    const adders = OFFERED.map((kind) => adder(kind, () => (kind === 'mesh' ? actions.addMesh() : actions.add(kind))));
    const save = element('button', { title: 'Save the scene as a file (Ctrl+S)', onclick: actions.save }, 'Save scene');
    const close = element('button', { ariaLabel: 'Close the editor', title: 'Close (B)', onclick: actions.close }, '×');
    const snapping = [element('label', {}, snap, 'Snap'), stepField, element('small', {}, 'm')];
    root.append(
      element('header', {}, element('h2', {}, 'Edit'), undo, redo, save, close),
      row('adders', element('small', {}, 'Add'), ...adders.slice(0, 3)),
      row('adders', ...adders.slice(3, 6)),
      row('adders', ...adders.slice(6)),
      row('row', list, duplicate, remove),
      this.about,
      row('row modes', ...this.modeButtons, row('row snapping', ...snapping)),
      form,
      element('p', {}, TIP),
    );
  }

  get snapping(): boolean {
    return this.snap.checked;
  }

  /** Of snapping and of the arrow keys, m. */
  get step(): number {
    return this.typedStep ?? this.usual;
  }

  show({ scene, selected, modes, mode, canUndo, canRedo }: DrawerState): void {
    const { list, buttons } = this;
    this.slots = slotsOf(scene);
    const labels = ['Nothing selected', ...this.slots.map((slot) => labelAt(scene, slot))];
    if (String(labels) !== this.labels) list.replaceChildren(...labels.map((label) => element('option', {}, label)));
    this.labels = String(labels);
    list.selectedIndex = 1 + this.slots.findIndex((slot) => sameSlot(slot, selected));
    this.about.textContent = selected ? aboutPart(scene, selected) : 'Pick a part here, or on the stage.';

    this.usual = usualStep(scene.tank.size);
    this.stepField.placeholder = String(this.usual);
    enable(buttons.undo, canUndo);
    enable(buttons.redo, canRedo);
    for (const button of [buttons.duplicate, buttons.remove])
      enable(button, Boolean(selected && selected.list !== 'tank'));
    for (const [k, button] of this.modeButtons.entries()) {
      enable(button, modes.includes(MODES[k]));
      button.ariaPressed = String(MODES[k] === mode);
    }
  }

  private get typedStep(): number | undefined {
    const typed = typedNumber(this.stepField.value);
    return typed >= 1e-6 && typed <= 1000 ? typed : undefined;
  }
}
