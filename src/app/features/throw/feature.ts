import { byId, element, icon } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { wasAdded } from './added';
import type { Toy } from './toys';

/** An icon is a path in a square of 16. */
const BUTTONS = {
  ball: ['Ball', 'Throw in a ball', 't', 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2c-3.3 3-3.3 9 0 12 3.3-3 3.3-9 0-12'],
  crate: ['Crate', 'Throw in a crate', 'k', 'M2.5 3h11v10h-11zM2.5 13l11-10M2.5 3l11 10'],
  boat: ['Boat', 'Launch a boat', 'y', 'M1.5 5.5c4 1 9 .8 13-1-.5 3-1.7 5-3.5 6H2.5zM1.5 13.5h13'],
  clear: ['Clear', 'Take out the bodies that were added', 'x', 'M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9'],
};

const load = (): Promise<typeof import('./throw') | undefined> => loadPart('the bodies', import('./throw'));

export const float = async (page: Page, file: string): Promise<void> => (await load())?.float(page, file);

/** The bar that throws things into the running fluid. */
export function throwing(page: Page): Feature {
  const bar = element('nav', { id: 'throw', className: 'bar captioned', ariaLabel: 'Throw in' });
  const commands = Object.entries(BUTTONS).map(([name, [label, about, key, path]]) => {
    const button = `throw-${name}`;
    bar.append(element('button', { id: button, title: `${about} (${key.toUpperCase()})` }, icon(path), label));
    const run = async () =>
      name === 'clear' ? (await load())?.clear(page) : (await load())?.throwIn(page, name as Toy);
    return { button, keys: [key], run };
  });
  byId('menu').after(bar);
  return {
    commands,
    show(run) {
      byId('throw-clear').hidden = !run.scene.obstacles.some((obstacle, k) => wasAdded(run, obstacle, k));
    },
  };
}
