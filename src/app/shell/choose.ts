import { openDialog } from './dialog';
import { element } from './dom';

/** Asks a question with a button for each answer. It gives none if it is closed. */
export function choose<Answer>(
  id: string,
  title: string,
  question: string,
  answers: readonly (readonly [label: string, answer: Answer])[],
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const buttons = answers.map(([label, answer], index) => {
      const onclick = (): void => {
        resolve(answer);
        dialog.close();
      };
      return element('button', { onclick, autofocus: index === 0 }, label);
    });
    const dialog = openDialog(
      id,
      title,
      element('p', {}, question),
      element('div', { className: 'answers' }, ...buttons),
    );
    dialog.classList.add('question');
    dialog.addEventListener('close', () => resolve(undefined));
  });
}
