import type { MachineReport } from '../../../io/lab/machine-report';
import type { Result } from '../../../measure/results';
import { element } from '../../shell/dom';
import { exportButton, saveAs } from './exports';

const FILE = { name: 'spillway-report' };

/** The verdicts of the standard set, each with a way to its charts. */
export class MachineView {
  readonly section = element('section', { id: 'machine', ariaLabel: 'This machine', hidden: true });

  constructor(private readonly openResult: (result: Result) => void) {}

  /** It saves the report at once, since the page does not keep it. */
  open({ markdown, parts }: MachineReport): void {
    const heading = element('h2', { tabIndex: -1 }, 'This machine');
    const items = parts.map(({ title, verdict, result }) => {
      const show =
        result && element('button', { ariaLabel: `Show ${title}`, onclick: () => this.openResult(result) }, 'Show');
      return element('li', {}, element('header', {}, element('h3', {}, title), show ?? ''), element('p', {}, verdict));
    });
    this.section.replaceChildren(
      element(
        'header',
        {},
        heading,
        exportButton(FILE, 'md', () => markdown),
      ),
      element('p', {}, `The whole report is among your downloads, as ${FILE.name}.md.`),
      element('ul', {}, ...items),
    );
    this.section.hidden = false;
    heading.focus({ preventScroll: true });
    this.section.scrollIntoView();
    saveAs(FILE.name, 'md', markdown);
  }
}
