import type { ComparisonProgress } from '../../../measure/comparison';
import { TimeLeft, timeLeftText } from '../../../measure/time-left';
import { element } from '../../shell/dom';

/** What a running comparison is doing, the time left, and Cancel. */
export class CompareStatus {
  private readonly task = element('span');
  private readonly left = element('span', { id: 'time-left' });
  private readonly bar = element('progress', { ariaLabel: 'Progress' });
  private readonly cancel = element('button', {}, 'Cancel');
  readonly root = element('div', { id: 'compare-status', hidden: true }, this.task, this.bar, this.left, this.cancel);

  /** Gives what to call with the progress. */
  start(onCancel: () => void): (progress: ComparisonProgress) => void {
    const started = performance.now();
    const timeLeft = new TimeLeft();
    const show = (task: string, done: number): void => {
      this.task.textContent = task;
      this.bar.value = done;
      this.left.textContent = timeLeftText(timeLeft.update((performance.now() - started) / 1000, done));
    };
    show('Starting', 0);
    this.root.hidden = false;
    this.cancel.onclick = onCancel;
    this.cancel.focus();
    return ({ phase, variant, done }) => show(`${phase}: ${variant}`, done);
  }

  end(): void {
    this.root.hidden = true;
  }
}
