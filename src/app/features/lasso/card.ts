import { significant, withCommas } from '../../../scene/numbers';
import './lasso.css';
import { DYE_COLOURS } from '../../../render/dyes';
import type { SelectionMode, SelectionStatistics } from '../../../select/types';
import { byId, element } from '../../shell/dom';
import { formatNumber } from '../settings/values';

const MODES: Record<SelectionMode, string> = { confined: 'Inside the lasso', connected: 'Whole connected body' };

const brief = (value: number): string => formatNumber(significant(value, 3));

const FIGURES: Record<string, (statistics: SelectionStatistics) => string> = {
  Selected: ({ count }) => withCommas(count),
  Volume: ({ volume }) => `${brief(volume)} m³`,
  Density: ({ meanDensity }) => `${meanDensity.toFixed(0)} kg/m³`,
  'Mean speed': ({ meanSpeed }) => `${brief(meanSpeed)} m/s`,
  'Top speed': ({ topSpeed }) => `${brief(topSpeed)} m/s`,
  Height: ({ centre }) => `${brief(centre[1])} m`,
};

interface CardActions {
  dye(dye: number): void;
  remove(): void;
  clear(): void;
}

/** The lasso's mode, and the selection's figures and actions. */
export class Card {
  private readonly modes = element('select', { ariaLabel: 'What the lasso takes' });
  private readonly values = Object.keys(FIGURES).map(() => element('dd'));
  private readonly follow = element('button', { ariaPressed: 'false', title: 'Follow it with the camera' }, 'Follow');
  private readonly details: HTMLElement;

  constructor({ dye, remove, clear }: CardActions) {
    this.modes.append(...Object.entries(MODES).map(([value, label]) => element('option', { value }, label)));
    this.follow.onclick = () => {
      this.follow.ariaPressed = String(!this.following);
    };
    const swatches = Object.entries(DYE_COLOURS).map(([name, colour], index) => {
      const label = `Dye ${name.toLowerCase()}`;
      const swatch = element('button', { ariaLabel: label, title: label, onclick: () => dye(index + 1) });
      swatch.style.background = colour;
      return swatch;
    });
    const wash = element('button', { ariaLabel: 'Wash', title: 'Wash the dye out', onclick: () => dye(0) }, '×');
    const figures = Object.keys(FIGURES).map((name, k) => element('div', {}, element('dt', {}, name), this.values[k]));
    const actions = [
      this.follow,
      element('button', { title: 'Delete these particles (Delete)', onclick: remove }, 'Delete'),
      element('button', { title: 'Select nothing (Escape)', onclick: clear }, 'Deselect'),
    ];
    this.details = element(
      'div',
      { className: 'details' },
      element('dl', {}, ...figures),
      element('div', { className: 'swatches' }, ...swatches, wash),
      element('div', { className: 'row' }, ...actions),
    );
    byId('selection').append(this.modes, this.details);
  }

  get mode(): SelectionMode {
    return this.modes.value as SelectionMode;
  }

  get following(): boolean {
    return this.follow.ariaPressed === 'true';
  }

  /** Without statistics, nothing is selected. */
  show(inHand: boolean, statistics?: SelectionStatistics): void {
    byId('selection').hidden = !inHand && !statistics;
    this.modes.hidden = !inHand;
    this.details.hidden = !statistics;
    if (!statistics) this.follow.ariaPressed = 'false';
    else for (const [k, format] of Object.values(FIGURES).entries()) this.values[k].textContent = format(statistics);
  }
}
