import { parseLabFile } from '../../../io/lab/files';
import { recordingCsv } from '../../../io/lab/recording-table';
import { decodeText } from '../../../io/text';
import { rounded } from '../../../io/text-table';
import { mean, sum } from '../../../measure/estimates';
import { type LabFile, LONGEST_NAME, type Recording, type Result } from '../../../measure/results';
import { clockOf, msOf, spreadOf } from '../../../measure/summary';
import { checkFileSize, LIMITS } from '../../../scene/limits';
import { withCommas } from '../../../scene/numbers';
import { element } from '../../shell/dom';
import { dismissNotice, messageOf, notify } from '../../shell/messages';
import { type Given, givenFile } from '../open/given';
import { exportButton, jsonButton } from './exports';
import { Shelf } from './shelf';

/** It outlasts a restart, with the files that the browser’s storage would not take. */
const shelf = new Shelf(() => localStorage, notify);

interface ShelfActions {
  /** The overlays or a name have changed, or `removed` is gone. */
  onChange(removed?: LabFile): void;
  open(result: Result): void;
}

/** The list of what has been recorded, compared or loaded. */
export class ShelfView {
  readonly section = element('section', { id: 'shelf', ariaLabel: 'Saved' });
  readonly overlays = new Set<Recording>();
  private readonly list = element('ul');

  constructor(private readonly actions: ShelfActions) {
    const picker = element('input', { type: 'file', accept: '.json', multiple: true, hidden: true });
    picker.onchange = () => {
      dismissNotice();
      for (const file of picker.files ?? []) this.load(givenFile(file)).catch((error) => notify(messageOf(error)));
      picker.value = '';
    };
    const load = element('button', { onclick: () => picker.click() }, 'Load JSON…');
    this.section.append(element('header', {}, element('h2', {}, 'Saved'), load, picker), this.list);
    this.render();
  }

  /** `stem` with the first number that no file has. */
  freeName(stem: string): string {
    const names = new Set(shelf.files.map(({ name }) => name));
    const numbered = (number: number): string => `${stem.slice(0, LONGEST_NAME - 10)} ${number}`;
    let number = 1;
    while (names.has(numbered(number))) number++;
    return numbered(number);
  }

  /** Keeps a file, and shows it. */
  add(file: LabFile): void {
    shelf.put(file);
    if (file.format === 'spillway-recording') this.overlays.add(file);
    this.render();
    if (file.format !== 'spillway-recording') this.actions.open(file);
    else this.actions.onChange();
  }

  async load({ path, size, read }: Given): Promise<void> {
    checkFileSize(path, size, LIMITS.textBytes);
    this.add(parseLabFile(decodeText(await read()), path));
  }

  private render(): void {
    const items = shelf.files.map((file) => this.itemFor(file));
    const none = element('li', {}, element('p', {}, 'Recordings and comparisons are kept here, in this browser.'));
    this.list.replaceChildren(...(items.length > 0 ? items : [none]));
  }

  private itemFor(file: LabFile): HTMLElement {
    const name = element('input', { value: file.name, maxLength: LONGEST_NAME, ariaLabel: 'Name' });
    name.onchange = () => {
      name.value = file.name = name.value.trim() || file.name;
      shelf.put(file);
      this.actions.onChange();
    };
    const remove = (): void => {
      shelf.remove(file);
      this.overlays.delete(file as Recording);
      this.render();
      this.actions.onChange(file);
    };
    const recorded = file.format === 'spillway-recording';
    const controls = recorded
      ? [this.overlaySwitch(file), exportButton(file, 'csv', () => recordingCsv(file))]
      : [element('button', { onclick: () => this.actions.open(file) }, 'Show')];
    const buttons = [...controls, jsonButton(file), element('button', { onclick: remove }, 'Delete')];
    const origin = `${file.adapter.description}, ${new Date(file.date).toLocaleString()}`;
    const facts = recorded ? factsOf(file) : kindOf(file);
    return element(
      'li',
      {},
      name,
      element('p', {}, `${facts}. ${origin}`),
      element('div', { className: 'lab-row' }, ...buttons),
    );
  }

  private overlaySwitch(recording: Recording): HTMLElement {
    const box = element('input', { type: 'checkbox', checked: this.overlays.has(recording) });
    box.onchange = () => {
      this.overlays[box.checked ? 'add' : 'delete'](recording);
      this.actions.onChange();
    };
    return element('label', {}, box, 'Overlay');
  }
}

function kindOf(result: Result): string {
  if (result.format === 'spillway-comparison') return `Comparison of ${result.variants.length} variants`;
  return `Comparison of builders on ${result.meshes.map(({ name }) => name).join(', ')}`;
}

function factsOf({ frames, settings }: Recording): string {
  const clock = clockOf(frames);
  const { median, p95, p99 } = spreadOf(frames.map((frame) => msOf(frame, clock)));
  const times = `median ${rounded(median)}, p95 ${rounded(p95)}, p99 ${rounded(p99)} ms of ${clock} time`;
  const error = mean(frames.map(({ densityError }) => densityError).filter(Number.isFinite));
  const [{ particles, strategy }] = settings;
  const setUp = `${withCommas(particles)} particles, ${strategy}${settings.length > 1 ? ', then changed' : ''}`;
  const steps = sum(frames.map((frame) => frame.steps));
  return `${frames.length} frames, ${steps} steps: ${times}; density error ${rounded(100 * error)}%. ${setUp}`;
}
