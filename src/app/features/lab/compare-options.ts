import { DEFAULT_TRIANGLES } from '../../../measure/builders/compare';
import { type Plan, planSchema, trianglesSchema } from '../../../measure/results';
import { checked } from '../../../scene/parse';
import { element, typedCount, typedNumber } from '../../shell/dom';

const PLAN_LABELS = { frames: 'Frames', warmUp: 'Warm-up', repeats: 'Repeats', startAt: 'Start at (s)' } as const;
const PLAN_HELP =
  'Each variant takes a turn in each repeat: some untimed frames of warm-up, then the timed ones. More repeats tell smaller differences.';

export interface Choices {
  plan: Plan;
  /** Start from the fluid as it is, whatever the plan's time. */
  fromNow: boolean;
  counters: boolean;
  /** Of each generated mesh, for the builders. Without it they take the scene's own meshes. */
  triangles?: number;
}

/** How long and how closely to measure. */
export class CompareOptions {
  readonly details = element('details', {}, element('summary', {}, 'Options'));
  private readonly fields = new Map<keyof Plan, HTMLInputElement>();
  private readonly fromNow = element('input', { type: 'checkbox' });
  private readonly counters = element('input', { type: 'checkbox' });
  private readonly triangles = element('input', {
    inputMode: 'numeric',
    placeholder: `the scene’s meshes, or ${DEFAULT_TRIANGLES}`,
  });

  constructor(plan: Plan) {
    const numbers = (Object.keys(PLAN_LABELS) as (keyof Plan)[]).map((key) => {
      const field = element('input', { value: String(plan[key]), inputMode: 'decimal' });
      this.fields.set(key, field);
      return element('label', {}, PLAN_LABELS[key], field);
    });
    this.fromNow.onchange = () => this.fields.get('startAt')?.toggleAttribute('disabled', this.fromNow.checked);
    this.details.append(
      element('div', { className: 'lab-plan' }, ...numbers),
      element('p', {}, PLAN_HELP),
      element('label', {}, this.fromNow, 'Start from the fluid as it is now'),
      element('label', {}, this.counters, 'Also count the GPU’s work: pairs tested, idle threads, bytes read and more'),
      element('label', {}, 'Triangles for the builders', this.triangles),
    );
  }

  /** It throws `InputError` for a field that is wrong. */
  read(): Choices {
    const entries = [...this.fields].map(([key, { value }]) => [
      key,
      checked(planSchema.shape[key], key === 'startAt' ? typedNumber(value) : typedCount(value), PLAN_LABELS[key]),
    ]);
    const typed = this.triangles.value.trim();
    return {
      plan: Object.fromEntries(entries),
      fromNow: this.fromNow.checked,
      counters: this.counters.checked,
      triangles: typed ? checked(trianglesSchema, typedCount(typed), 'Triangles') : undefined,
    };
  }
}
