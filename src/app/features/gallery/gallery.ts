import { GALLERY } from '../../../scene/built-in';
import { openDialog } from '../../shell/dialog';
import { element } from '../../shell/dom';
import type { Page } from '../../shell/page';

const CAPTIONS: Record<(typeof GALLERY)[number], [title: string, line: string]> = {
  'dam-break': ['Dam break', 'A wall of water lets go'],
  'double-dam-break': ['Double dam break', 'Two towers of oil meet'],
  'multi-dam-break': ['Multi dam break', 'Jelly from all four corners'],
  obstacles: ['Piers and a boulder', 'Drag them through the flood'],
  splash: ['Splash', 'Ten tonnes, thrown into a pool'],
  waves: ['Waves on the rocks', 'A paddle that never tires'],
  spillway: ['Spillway', 'Over the weir and down the steps'],
  fountain: ['Fountain', 'It runs for ever'],
};

const STRIDES: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function openGallery(page: Page): void {
  const { run } = page.runner;
  const current = run?.builtIn ? run.name : undefined;
  const cards = GALLERY.map((name) => {
    const [title, line] = CAPTIONS[name];
    const onclick = (): void => {
      dialog.close();
      void page.open(name);
    };
    return element(
      'button',
      { onclick, autofocus: name === current, ariaCurrent: String(name === current) },
      element('img', { src: `thumbnails/${name}.webp`, alt: '', width: 480, height: 270 }),
      element('strong', {}, title),
      element('small', {}, line),
    );
  });
  const dialog = openDialog('gallery', 'Scenes', element('div', { className: 'cards' }, ...cards));
  dialog.onkeydown = (event) => {
    if (!(event.key in STRIDES)) return;
    event.preventDefault();
    const columns = cards.filter(({ offsetTop }) => offsetTop === cards[0].offsetTop).length;
    const stride = STRIDES[event.key] * (/Up|Down/.test(event.key) ? columns : 1);
    const from = cards.indexOf(event.target as HTMLButtonElement);
    cards[from < 0 ? 0 : from + stride]?.focus();
  };
}
