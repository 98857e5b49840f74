import { differingSettings, settingsText } from '../../../measure/variant-text';
import type { Scene } from '../../../scene/schema';
import type { Run } from '../../running/run';
import { element } from '../../shell/dom';

interface Side {
  field: HTMLInputElement;
  /** The settings that the user has put here, until they type over them. */
  taken?: Scene;
}

/** The user's A and B. Each is taken from the panel with a button, or typed as changes to the panel's settings. */
export class OwnVariants {
  readonly rows: HTMLElement[];
  private readonly sides: Side[] = [];
  private run?: Pick<Run, 'scene' | 'origin'>;

  constructor() {
    this.rows = ['A', 'B'].map((name) => {
      const field = element('input', {
        ariaLabel: name,
        title: 'Or type changes to the settings, as key=value with spaces between',
        placeholder: 'the present settings',
        spellcheck: false,
        autocapitalize: 'off',
      });
      const side: Side = { field };
      this.sides.push(side);
      const take = (scene?: Scene): void => {
        side.taken = scene;
        this.describe();
      };
      field.oninput = () => take(undefined);
      const button = element('button', { onclick: () => take(this.run?.scene) }, `Use these settings as ${name}`);
      return element('div', { className: 'lab-side' }, button, field);
    });
  }

  /** As `ownExperiment` reads them. */
  get texts(): string[] {
    return this.sides.map(({ field }) => field.value);
  }

  /** Call it after each change. Settings that were taken from another scene are dropped, as they hold its tank. */
  follow({ scene, origin }: Run): void {
    for (const side of origin === this.run?.origin ? [] : this.sides.filter(({ taken }) => taken)) {
      side.taken = undefined;
      side.field.value = '';
    }
    this.run = { scene, origin };
    this.describe();
  }

  /** A side that was taken spells out each setting on which it, the other side and the panel do not all agree. */
  private describe(): void {
    if (!this.run) return;
    const keys = differingSettings([this.run.scene, ...this.sides.flatMap(({ taken }) => taken ?? [])]);
    for (const { field, taken } of this.sides) {
      if (taken) field.value = settingsText(taken, keys);
      field.placeholder = taken ? 'kept; now change a setting' : 'the present settings';
    }
  }
}
