import { element } from '../../shell/dom';

/** Words and their meanings, folded away. A phone cannot show a tooltip. */
export function termList(title: string, terms: [term: string, meaning: string][]): HTMLElement {
  const items = terms.flatMap(([term, meaning]) => [element('dt', {}, term), element('dd', {}, meaning)]);
  return element('details', {}, element('summary', {}, title), element('dl', {}, ...items));
}
