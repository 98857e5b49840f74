import type { ComparisonProgress } from '../../../measure/comparison';
import {
  EXPERIMENT_LIST,
  EXPERIMENTS,
  type Experiment,
  type ExperimentName,
  ownExperiment,
} from '../../../measure/experiments';
import type { Plan } from '../../../measure/results';
import type { Scene } from '../../../scene/schema';
import { element } from '../../shell/dom';
import { dismissNotice, messageOf, notify } from '../../shell/messages';
import { type Choices, CompareOptions } from './compare-options';
import { CompareStatus } from './compare-status';
import { OwnVariants } from './own-variants';

/** What the user asked to compare, and how to tell them about it. */
export interface Order extends Choices {
  signal: AbortSignal;
  onProgress(progress: ComparisonProgress): void;
}

interface Runners {
  experiment(experimentFor: (scene: Scene) => Experiment, order: Order): Promise<void>;
  builders(order: Order): Promise<void>;
  standardSet(order: Order): Promise<void>;
}

/** A button whose name is its title, over a line that says what it is for. */
function card(title: string, purpose: string, onclick: () => unknown): HTMLElement {
  const button = element(
    'button',
    { className: 'lab-card', ariaLabel: title, onclick },
    title,
    element('small', {}, purpose),
  );
  button.setAttribute('aria-description', purpose);
  return button;
}

/** A button for each experiment and for the standard set, the user's own A and B, and the options. */
export class CompareForm {
  readonly section = element('section', { id: 'compare', ariaLabel: 'Compare' });
  readonly status = new CompareStatus();
  readonly own = new OwnVariants();
  private readonly controls = element('fieldset');
  private readonly options: CompareOptions;

  constructor(
    plan: Plan,
    private readonly runners: Runners,
  ) {
    this.options = new CompareOptions(plan);
    const experiments = Object.entries(EXPERIMENT_LIST).map(([name, { title, question }]) =>
      card(title, question, () => this.runExperiment(name as ExperimentName)),
    );
    const runOwn = () =>
      this.start((order) => runners.experiment((scene) => ownExperiment(scene, this.own.texts), order));
    const report = card(
      'Report on this machine',
      'Runs a standard set of these for a few minutes, and saves one Markdown report.',
      () => this.start(runners.standardSet),
    );
    this.controls.append(
      element('div', { className: 'lab-cards' }, ...experiments, report),
      element('h3', {}, 'Your own settings'),
      ...this.own.rows,
      card('A against B', 'Keep the settings as A, change some under Settings, and see which is faster.', runOwn),
      this.options.details,
    );
    this.section.append(element('h2', {}, 'Compare'), this.controls);
  }

  runExperiment(name: ExperimentName): Promise<void> {
    const { runners } = this;
    return this.start(
      name === 'builders' ? runners.builders : (order) => runners.experiment(() => EXPERIMENTS[name], order),
    );
  }

  private async start(run: (order: Order) => Promise<void>): Promise<void> {
    const { controls, status } = this;
    if (controls.disabled) return;
    const pressed = document.activeElement;
    const stop = new AbortController();
    dismissNotice();
    controls.disabled = true;
    const onProgress = status.start(() => stop.abort());
    try {
      await run({ ...this.options.read(), signal: stop.signal, onProgress });
    } catch (error) {
      if (!stop.signal.aborted) notify(messageOf(error));
    }
    controls.disabled = false;
    // A result takes the focus. Without one it goes back to where it was.
    if (status.root.contains(document.activeElement) && pressed instanceof HTMLElement) pressed.focus();
    status.end();
  }
}
