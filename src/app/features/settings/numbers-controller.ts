import { Controller, type GUI } from 'lil-gui';
import { withCommas } from '../../../scene/numbers';
import type { Setting } from '../../../scene/settings';
import { element, typedCount, typedNumber } from '../../shell/dom';
import { formatNumber, positionOf, valueAt } from './values';

const SPAN = ['least', 'most'];
const PARTS: Partial<Record<Setting['kind'], string[]>> = { vector: ['x', 'y', 'z'], span: SPAN };

/**
 * A row for a number, a span or a vector. Unlike lil-gui's own it has logarithmic sliders and can be unset, and it
 * passes on whatever is typed, so that the schema says what is wrong with it.
 */
export class NumbersController extends Controller {
  private readonly fields: HTMLInputElement[];
  private readonly slider?: HTMLInputElement;
  private readonly offers?: HTMLSelectElement;
  private readonly unset?: HTMLButtonElement;
  /** Fields whose text has been typed but not yet entered. */
  private readonly editing = new Set<HTMLInputElement>();

  constructor(
    parent: GUI,
    values: Record<string, unknown>,
    private readonly setting: Setting,
  ) {
    super(parent, values, setting.key, 'numbers');
    const { label, kind, restart, suggestions, optional } = setting;
    this.fields = (PARTS[kind] ?? ['']).map((part, index) => {
      const field = element('input', { type: 'text', ariaLabel: `${label} ${part}`.trim(), spellcheck: false });
      field.oninput = () => this.editing.add(field);
      field.onblur = () => this.editing.delete(field);
      field.onchange = () => this.enter(index);
      return field;
    });

    if (suggestions) {
      const options = suggestions.map((count) => element('option', { value: `${count}` }, withCommas(count)));
      const offers = element('select', { ariaLabel: `${label}: suggestions` }, ...options);
      offers.onchange = () => this.setValue(Number(offers.value));
      this.offers = offers;
    } else if (kind === 'number' && !restart) {
      const slider = element('input', { type: 'range', max: '1', step: '0.01', ariaLabel: `${label}: slider` });
      slider.oninput = () => this.setValue(valueAt(slider.valueAsNumber, setting));
      this.slider = slider;
    }
    if (optional) {
      this.unset = element('button', { title: 'Back to the automatic value', ariaLabel: `Unset ${label}` }, '×');
      this.unset.onclick = () => this.send(undefined);
    }
    const captioned = (field: HTMLElement, k: number) => element('label', {}, element('small', {}, SPAN[k]), field);
    const boxes = kind === 'span' ? this.fields.map(captioned) : this.fields;
    this.$widget.append(...[this.slider, ...boxes, this.offers, this.unset].filter((part) => part !== undefined));
  }

  /** Whether the value is the scene's own, as against the preset's or a derived one. */
  markSet(set: boolean): void {
    this.domElement.classList.toggle('derived', !set);
    if (this.unset) this.unset.disabled = !set;
  }

  override updateDisplay(): this {
    const numbers = this.numbers();
    for (const [index, field] of this.fields.entries()) {
      // A setting such as the contact angle has no value at all until it is set.
      if (!this.editing.has(field)) field.value = numbers[index] === undefined ? '' : formatNumber(numbers[index]);
    }
    if (this.offers) this.offers.value = String(numbers[0]);
    const { slider, setting } = this;
    // Several positions may round to one value, and arrow keys must be able to pass through them.
    if (slider && valueAt(slider.valueAsNumber, setting) !== numbers[0]) {
      slider.valueAsNumber = positionOf(numbers[0], setting);
    }
    return this;
  }

  private numbers(): number[] {
    const value = this.getValue() as number | number[];
    return this.fields.map((_, index) => (Array.isArray(value) ? value[index] : value));
  }

  private enter(index: number): void {
    const field = this.fields[index];
    this.editing.delete(field);
    const text = field.value.trim();
    const typed = this.setting.kind === 'integer' ? typedCount(text) : typedNumber(text);
    if (text === '' && this.unset) this.send(undefined);
    else if (Number.isNaN(typed))
      this.send(this.fields.length > 1 ? [...(this.numbers() as unknown[])].with(index, text) : text);
    else this.setValue(this.withPart(index, typed));
  }

  private withPart(index: number, part: number): number | number[] {
    if (this.fields.length === 1) return part;
    const parts = this.numbers().with(index, part);
    // One end of a span pushes the other along.
    return this.setting.kind === 'span' && parts[0] > parts[1] ? [part, part] : parts;
  }

  /** Passes on a value that the row cannot show. */
  private send(value: unknown): void {
    this._onChange?.(value);
  }
}
