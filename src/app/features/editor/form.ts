import { InputError } from '../../../scene/errors';
import { significant } from '../../../scene/numbers';
import type { Scene } from '../../../scene/schema';
import { element, typedNumber } from '../../shell/dom';
import type { Field, Value } from './field';

/** The first two are given a function that makes the edited scene, or throws why it cannot. */
interface FormActions {
  preview(edit: () => Scene): void;
  apply(edit: () => Scene): void;
  loadTable(): void;
}

/** The class of a field whose text has been typed but not yet entered. */
const TYPING = 'typing';

/** What a colour's picker shows until there is one. */
const PLAIN = '#b0aca6';

/** A picker takes only six digits. */
const inFull = (colour: string): string => (colour.length === 4 ? colour.replace(/\w/g, '$&$&') : colour);

const textOf = (value: number): string => (Number.isNaN(value) ? '' : String(significant(value, 5)));

/** The selected part's numbers. Typing previews an edit, and Enter or leaving the field applies it. */
export class Form {
  readonly root = element('div', { className: 'fields' });
  private fields: Field<Scene>[] = [];
  private inputs: (HTMLInputElement | HTMLSelectElement)[][] = [];
  private layout = '';

  constructor(private readonly actions: FormActions) {}

  /** Rows stay in place while they are the same rows, so that the focus does too. */
  show(fields: Field<Scene>[]): void {
    const layout = JSON.stringify(
      fields.map(({ label, unit, parts, blank, control, choices }) => [label, unit, parts, blank, control, choices]),
    );
    this.fields = fields;
    if (layout !== this.layout) this.build();
    this.layout = layout;
    for (const [row, { value }] of fields.entries()) {
      for (const [index, input] of this.inputs[row].entries()) {
        if (input instanceof HTMLSelectElement) input.value = String(value);
        else if (typeof value === 'boolean') input.checked = value;
        else if (input.type === 'button') input.value = value ? `Remove its ${value}` : 'Load a CSV file…';
        else if (input.type === 'color') input.value = inFull(String(value)) || PLAIN;
        else if (!input.classList.contains(TYPING))
          input.value = typeof value === 'string' ? value : textOf(value[index]);
      }
    }
  }

  /** Drops what has been typed and not entered, and says whether there was any. The next `show` puts the value back. */
  dropTyping(): boolean {
    const typing = this.root.querySelector(`.${TYPING}`);
    typing?.classList.remove(TYPING);
    return Boolean(typing);
  }

  private build(): void {
    const focused = this.root.contains(document.activeElement) && document.activeElement?.ariaLabel;
    for (const input of this.inputs.flat()) input.onchange = null;
    this.inputs = this.fields.map(({ control, choices, parts = control === 'colour' ? ['', 'picker'] : [''] }, row) =>
      choices ? [this.listFor(row)] : parts.map((part, index) => this.inputFor(row, index, part)),
    );
    const rows = this.fields.map(({ label, unit = '' }, row) => [
      element('span', {}, `${label} `, element('small', {}, unit)),
      element('div', {}, ...this.inputs[row]),
    ]);
    this.root.replaceChildren(...rows.flat());
    this.inputs
      .flat()
      .find(({ ariaLabel }) => ariaLabel === focused)
      ?.focus();
  }

  private listFor(row: number): HTMLSelectElement {
    const { label, choices = [] } = this.fields[row];
    const options = choices.map(([value, text]) => element('option', { value }, text));
    const list = element('select', { ariaLabel: label }, ...options);
    list.onchange = () => this.actions.apply(() => this.fields[row].set(list.value));
    return list;
  }

  private inputFor(row: number, index: number, part: string): HTMLInputElement {
    const { label, value, blank = '', control } = this.fields[row];
    const typed = part === 'picker' ? 'color' : 'text';
    const type = control === 'table' ? 'button' : typeof value === 'boolean' ? 'checkbox' : typed;
    const ariaLabel = `${label} ${part}`.trim();
    const input = element('input', { type, ariaLabel, title: ariaLabel, placeholder: blank, spellcheck: false });
    input.dataset.part = part;
    if (control === 'table') {
      const { apply, loadTable } = this.actions;
      input.onclick = () => (this.fields[row].value ? apply(() => this.fields[row].set('')) : loadTable());
    }
    const edit = (): Scene => this.fields[row].set(typedValue(this.fields[row], index, input));
    input.oninput = () => {
      input.classList.add(TYPING);
      this.actions.preview(edit);
    };
    input.onchange = () => {
      input.classList.remove(TYPING);
      this.actions.apply(edit);
    };
    input.onblur = () => input.classList.remove(TYPING);
    return input;
  }
}

function typedValue({ value, blank }: Field<Scene>, index: number, input: HTMLInputElement): Value {
  if (typeof value === 'boolean') return input.checked;
  if (typeof value === 'string') return input.value;
  const typed = typedNumber(input.value);
  if (Number.isFinite(typed) || (blank && input.value.trim() === '')) return value.with(index, typed);
  throw new InputError(`Not changed: ${input.ariaLabel}: must be a number, not "${input.value.slice(0, 60)}"`);
}
