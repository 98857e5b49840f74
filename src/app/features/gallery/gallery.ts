import { EXPERIMENT_LIST, type ExperimentName } from '../../../measure/experiments';
import { BUILT_IN_SCENES, GALLERY } from '../../../scene/built-in';
import { openDialog } from '../../shell/dialog';
import { element } from '../../shell/dom';
import type { Page } from '../../shell/page';
import { lab } from '../lab/feature';
import { CAPTIONS } from './captions';

type SceneName = keyof typeof CAPTIONS;

/** The card that an arrow key leads to: the next in order, or the nearest in the next row. */
function neighbourOf(cards: HTMLElement[], from: HTMLElement, key: string): HTMLElement | undefined {
  const sign = /Left|Up/.test(key) ? -1 : 1;
  if (/Left|Right/.test(key)) return cards[cards.indexOf(from) + sign];
  const rise = (card: HTMLElement): number => sign * (card.offsetTop - from.offsetTop);
  const aside = (card: HTMLElement): number => Math.abs(card.offsetLeft - from.offsetLeft);
  return cards.filter((card) => rise(card) > 0).sort((a, b) => rise(a) - rise(b) || aside(a) - aside(b))[0];
}

export function openGallery(page: Page): void {
  const { run } = page.runner;
  const card = (title: string, line: string, choose: () => unknown): HTMLButtonElement => {
    const onclick = (): void => {
      dialog.close();
      choose();
    };
    return element('button', { onclick }, element('strong', {}, title), element('small', {}, line));
  };
  const sceneCard = (name: SceneName): HTMLButtonElement => {
    const current = Boolean(run?.builtIn && run.name === name);
    const made = card(...CAPTIONS[name], () => page.open(name));
    return Object.assign(made, { autofocus: current, ariaCurrent: String(current) });
  };

  const showpieces = GALLERY.map((name) => {
    const made = sceneCard(name);
    made.prepend(element('img', { src: `thumbnails/${name}.webp`, alt: '', width: 480, height: 270 }));
    return made;
  });
  const measured = BUILT_IN_SCENES.slice(GALLERY.length).map(sceneCard);
  const timings = Object.entries(EXPERIMENT_LIST).map(([name, { title, question }]) =>
    card(title, question, async () => (await page.feature(lab).open())?.runExperiment(name as ExperimentName)),
  );

  const dialog = openDialog(
    'gallery',
    'Scenes',
    element('div', { className: 'cards' }, ...showpieces),
    element('h3', {}, 'Classic experiments ', element('small', {}, 'for which there are measurements or theory')),
    element('div', { className: 'cards plain' }, ...measured),
    element('h3', {}, 'Experiments in the lab ', element('small', {}, 'which time the open scene on this machine')),
    element('div', { className: 'cards plain' }, ...timings),
  );
  const cards = [...showpieces, ...measured, ...timings];
  dialog.onkeydown = (event) => {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    const from = cards.find((each) => each === event.target);
    (from ? neighbourOf(cards, from, event.key) : cards[0])?.focus();
  };
}
