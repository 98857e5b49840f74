import { DEFAULT_TRIANGLES } from '../../../measure/builders/compare';
import type { ComparisonProgress } from '../../../measure/comparison';
import {
  EXPERIMENT_LIST,
  EXPERIMENTS,
  type Experiment,
  type ExperimentName,
  ownExperiment,
} from '../../../measure/experiments';
import { type Plan, planSchema, trianglesSchema } from '../../../measure/results';
import { checked } from '../../../scene/parse';
import type { Scene } from '../../../scene/schema';
import { element, typedCount, typedNumber } from '../../shell/dom';
import { dismissNotice, messageOf, notify } from '../../shell/messages';

const PLAN_LABELS = { frames: 'Frames', warmUp: 'Warm-up', repeats: 'Repeats', startAt: 'Start at (s)' } as const;

/** What the user asked to compare, and how to tell them about it. */
export interface Order {
  plan: Plan;
  /** Start from the fluid as it is, whatever the plan's time. */
  fromNow: boolean;
  counters: boolean;
  /** Of each generated mesh, for the builders. Without it they take the scene's own meshes. */
  triangles?: number;
  signal: AbortSignal;
  onProgress(progress: ComparisonProgress): void;
}

interface Runners {
  experiment(experimentFor: (scene: Scene) => Experiment, order: Order): Promise<void>;
  builders(order: Order): Promise<void>;
}

/** A button for each experiment, the user's own A and B, the plan, and the progress of a comparison. */
export class CompareForm {
  readonly section = element('section', { id: 'compare', ariaLabel: 'Compare' });
  private readonly controls = element('fieldset');
  private readonly task = element('span');
  private readonly bar = element('progress', { ariaLabel: 'Progress' });
  private readonly cancel = element('button', {}, 'Cancel');
  private readonly status = element('div', { id: 'compare-status', hidden: true }, this.task, this.bar, this.cancel);
  private readonly fromNow = element('input', { type: 'checkbox' });
  private readonly counters = element('input', { type: 'checkbox' });
  private readonly triangles = element('input', {
    inputMode: 'numeric',
    placeholder: `the scene’s meshes, or ${DEFAULT_TRIANGLES}`,
  });
  private readonly fields = new Map<keyof Plan, HTMLInputElement>();

  constructor(
    plan: Plan,
    private readonly runners: Runners,
  ) {
    const button = (label: string, run: (order: Order) => Promise<void>): HTMLElement =>
      element('button', { onclick: () => this.start(run) }, label);
    const buttons = Object.entries(EXPERIMENT_LIST).map(([name, { title }]) =>
      element('button', { onclick: () => this.runExperiment(name as ExperimentName) }, title),
    );
    const title = 'Changes to the settings in the panel, as key=value with spaces between';
    const sides = ['', 'solver.neighbours=grid'].map((value) =>
      element('input', { value, title, placeholder: 'as in the panel', spellcheck: false, autocapitalize: 'off' }),
    );
    const own = (scene: Scene): Experiment => ownExperiment(scene, [sides[0].value, sides[1].value]);
    const numbers = (Object.keys(PLAN_LABELS) as (keyof Plan)[]).map((key) => {
      const field = element('input', { value: String(plan[key]), inputMode: 'decimal' });
      this.fields.set(key, field);
      return element('label', {}, PLAN_LABELS[key], field);
    });
    this.fromNow.onchange = () => this.fields.get('startAt')?.toggleAttribute('disabled', this.fromNow.checked);

    this.controls.append(
      element('div', { className: 'lab-row' }, ...buttons),
      element(
        'div',
        { className: 'lab-own' },
        ...sides.map((side, k) => element('label', {}, 'AB'[k], side)),
        button('A against B', (order) => runners.experiment(own, order)),
      ),
      element(
        'details',
        {},
        element('summary', {}, 'Options'),
        element('div', { className: 'lab-plan' }, ...numbers),
        element('label', {}, this.fromNow, 'Start from the fluid as it is now'),
        element('label', {}, this.counters, 'Count pair tests, idle lanes, atomics, barriers, dispatches and bytes'),
        element('label', {}, 'Triangles for the builders', this.triangles),
      ),
    );
    this.section.append(element('h2', {}, 'Compare'), this.status, this.controls);
  }

  runExperiment(name: ExperimentName): Promise<void> {
    const { runners } = this;
    return this.start(
      name === 'builders' ? runners.builders : (order) => runners.experiment(() => EXPERIMENTS[name], order),
    );
  }

  private plan(): Plan {
    const entries = [...this.fields].map(([key, { value }]) => [
      key,
      checked(planSchema.shape[key], key === 'startAt' ? typedNumber(value) : typedCount(value), PLAN_LABELS[key]),
    ]);
    return Object.fromEntries(entries);
  }

  private async start(run: (order: Order) => Promise<void>): Promise<void> {
    if (this.controls.disabled) return;
    const stop = new AbortController();
    this.cancel.onclick = () => stop.abort();
    const onProgress: Order['onProgress'] = ({ phase, variant, done }) => {
      this.task.textContent = `${phase}: ${variant}`;
      this.bar.value = done;
    };
    dismissNotice();
    this.setRunning(true);
    try {
      const switches = { fromNow: this.fromNow.checked, counters: this.counters.checked };
      const typed = this.triangles.value.trim();
      const triangles = typed ? checked(trianglesSchema, typedCount(typed), 'Triangles') : undefined;
      await run({ plan: this.plan(), ...switches, triangles, signal: stop.signal, onProgress });
    } catch (error) {
      if (!stop.signal.aborted) notify(messageOf(error));
    }
    this.setRunning(false);
  }

  private setRunning(running: boolean): void {
    this.controls.disabled = running;
    this.status.hidden = !running;
    if (running) this.cancel.focus();
  }
}
