import { Controller, type GUI } from 'lil-gui';
import { element } from '../../shell/dom';

/** A row for a colour. Unlike lil-gui's own it can be unset. */
export class ColourController extends Controller {
  private readonly picker = element('input', { type: 'color', ariaLabel: 'Colour' });
  private readonly unset = element('button', { title: 'Back to the preset’s colour', ariaLabel: 'Unset Colour' }, '×');

  constructor(parent: GUI, values: object, key: string) {
    super(parent, values, key, 'numbers');
    this.picker.oninput = () => this.setValue(this.picker.value);
    this.unset.onclick = () => this._onChange?.(undefined);
    this.$widget.append(this.picker, this.unset);
  }

  markSet(set: boolean): void {
    this.unset.disabled = !set;
  }

  override updateDisplay(): this {
    // A picker takes only six digits.
    const colour = String(this.getValue());
    this.picker.value = colour.length === 4 ? colour.replace(/\w/g, '$&$&') : colour;
    return this;
  }
}
