import type { Controller } from 'lil-gui';
import type { SettingNotes } from '../../../scene/fields';
import { element } from '../../shell/dom';

/** Names a row of the panel. The name is a button that shows the help under the row, since a finger cannot hover. */
export function labelRow(row: Controller, { label, unit, help }: SettingNotes): void {
  const { domElement, property, $name } = row;
  const explanation = element('p', { className: 'explanation', id: `help-${property}`, hidden: true }, help);
  const name = element('button', { type: 'button', ariaExpanded: 'false' }, element('span', {}, label));
  if (unit) name.append(' ', element('small', {}, unit));
  name.setAttribute('aria-controls', explanation.id);
  name.onclick = () => {
    name.ariaExpanded = String(explanation.hidden);
    explanation.hidden = !explanation.hidden;
    explanation.scrollIntoView({ block: 'nearest' });
  };
  $name.replaceChildren(name);
  domElement.after(explanation);
  Object.assign(domElement, { title: help }).dataset.key = property;
  for (const control of row.$widget.querySelectorAll('input, select')) {
    control.setAttribute('aria-describedby', explanation.id);
    // A switch's row is a label, which would otherwise stand for its first button.
    if (domElement instanceof HTMLLabelElement) domElement.htmlFor = control.id = `switch-${property}`;
  }
}
