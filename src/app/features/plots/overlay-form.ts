import { element, typedNumber } from '../../shell/dom';
import type { Overlay } from './overlay';

/** Controls that edit an overlay in place. */
export function overlayForm(overlay: Overlay, onChange: () => void, onRemove: () => void): HTMLElement {
  const options = overlay.table.columns.map((name) => element('option', {}, name));
  const time = element('select', { ariaLabel: 'Time column', title: 'The column that holds time' }, ...options);
  time.selectedIndex = overlay.timeColumn;
  time.onchange = () => {
    overlay.timeColumn = time.selectedIndex;
    onChange();
  };

  const scaleField = (key: 'timeScale' | 'valueScale', label: string, title: string): HTMLElement => {
    const field = element('input', { type: 'text', inputMode: 'decimal', value: '1', name: key });
    field.oninput = () => {
      const scale = typedNumber(field.value);
      const valid = Number.isFinite(scale) && scale !== 0;
      field.ariaInvalid = String(!valid);
      if (!valid) return;
      overlay[key] = scale;
      onChange();
    };
    return element('label', { title }, label, field);
  };

  return element(
    'div',
    { className: 'overlay-form' },
    time,
    scaleField('timeScale', 'time ×', 'Seconds for each unit of the file’s time'),
    scaleField('valueScale', 'values ×', 'The plot’s units for each unit of the file’s values'),
    element('button', { onclick: onRemove, ariaLabel: 'Remove the overlay', title: 'Remove the overlay' }, '×'),
  );
}
