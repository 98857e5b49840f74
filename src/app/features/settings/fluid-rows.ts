import type { Controller, GUI } from 'lil-gui';
import { swatchesOf } from '../../../render/fluid-colours';
import { fluidsInUse, fluidsOf, type SceneFluid } from '../../../scene/fluids';
import { LIMITS } from '../../../scene/limits';
import type { Scene } from '../../../scene/schema';
import { SETTINGS, withSettings } from '../../../scene/settings';
import { messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { ColourController } from './colour-controller';
import { withBlockOf, withFluidChanged, withFluidRenamed, withNewFluid, withoutFluid } from './fluid-edits';
import { labelRow } from './label';
import { NumbersController } from './numbers-controller';
import { changesFor } from './values';

const PREFIX = 'fluid.';
const FLUID_SETTINGS = SETTINGS.filter(({ key }) => key.startsWith(PREFIX));

const NAME_HELP = 'What blocks and emitters call the fluid. Choose theirs in the editor (B).';
const COLOUR_HELP = 'In place of the preset’s. A fluid that would look like another gets one by itself.';

type Values = Record<string, unknown>;

/** The rows of each fluid in `fluids`, and the colour of the scene's own. Adding, renaming and removing can be undone. */
export class FluidRows {
  /** By the rows' keys, such as `fluids.2.density`, in which a fluid is its index. */
  private readonly values: Values = {};
  private readonly folders: GUI[] = [];
  private readonly ownColour: ColourController;
  private readonly adder: Controller;
  private fluids: SceneFluid[] = [];

  constructor(
    private readonly page: Page,
    own: GUI,
    private readonly more: GUI,
  ) {
    this.ownColour = new ColourController(own, this.values, 'fluid.colour');
    this.ownColour.onChange((colour: unknown) =>
      page.request({ changes: { 'fluid.colour': colour }, source: 'Not changed' }),
    );
    labelRow(this.ownColour, { label: 'Colour', help: COLOUR_HELP });
    this.adder = this.addButton(more, 'Add a fluid', withNewFluid);
  }

  show(scene: Scene): void {
    const { values, folders } = this;
    const [swatches, used] = [swatchesOf(scene), fluidsInUse(scene)];
    this.fluids = fluidsOf(scene);
    const [own, ...named] = this.fluids;
    values['fluid.colour'] = swatches[0];
    this.ownColour.updateDisplay().markSet(own.colour !== undefined);

    for (const folder of folders.splice(named.length)) folder.destroy();
    for (const [k, fluid] of named.entries()) {
      const { index, name = '' } = fluid;
      const shown: Values = { ...fluid, colour: swatches[index] };
      folders[k] ??= this.addFolder(index);
      folders[k].$title.textContent = used.some((other) => other.index === index) ? name : `${name} (not in the tank)`;
      folders[k].$title.style.boxShadow = `inset 0.25rem 0 ${swatches[index]}`;
      const given: Values = scene.fluids?.[name] ?? {};
      for (const row of folders[k].controllers) {
        const key = row.property.split('.')[2];
        if (row instanceof NumbersController || row instanceof ColourController) row.markSet(given[key] !== undefined);
        if (key === 'name' && row.domElement.querySelector('input:focus')) continue;
        values[row.property] = shown[key];
        row.updateDisplay();
      }
    }
    this.more.$children.append(this.adder.domElement);
    this.adder.show(this.fluids.length < LIMITS.fluids);
  }

  private addFolder(index: number): GUI {
    const { values } = this;
    const folder = this.more.addFolder('').open();
    const name = (): string => this.fluids[index].name ?? '';
    const keyOf = (key: string): string => `fluids.${index}.${key}`;

    Object.assign(values, { [keyOf('name')]: name(), [keyOf('colour')]: '#000' });
    const naming = folder.add(values, keyOf('name')).onFinishChange((typed: string) => {
      this.commit((scene) => withFluidRenamed(scene, name(), typed.trim()));
      naming.setValue(name());
    });
    labelRow(naming, { label: 'Name', help: NAME_HELP });

    for (const setting of FLUID_SETTINGS) {
      const key = keyOf(setting.key.slice(PREFIX.length));
      const { choices } = setting;
      const row = choices
        ? folder.add(values, key, [...choices])
        : new NumbersController(folder, values, { ...setting, key });
      row.onChange((value: unknown) => this.change(name(), changesFor(setting.key, value)));
      labelRow(row, choices ? { ...setting, label: 'Preset' } : setting);
    }
    const colour = new ColourController(folder, values, keyOf('colour'));
    colour.onChange((value: unknown) => this.change(name(), { 'fluid.colour': value }));
    labelRow(colour, { label: 'Colour', help: COLOUR_HELP });

    this.addButton(folder, 'Drop in a block of it', (scene) => withBlockOf(scene, name()));
    this.addButton(folder, 'Remove this fluid', (scene) => withoutFluid(scene, name()));
    return folder;
  }

  private addButton(folder: GUI, label: string, edit: (scene: Scene) => Scene): Controller {
    return folder.add({ [label]: () => this.commit(edit) }, label);
  }

  /** The changes are as they would be to the scene's own fluid. A name may not fit in a dotted key. */
  private change(name: string, changes: Values): void {
    const own = Object.fromEntries(Object.entries(changes).map(([key, value]) => [key.slice(PREFIX.length), value]));
    const source = 'Not changed';
    const edit = (scene: Scene) => withSettings(scene, { fluids: withFluidChanged(scene, name, own).fluids }, source);
    this.page.request({ edit, source });
  }

  private commit(edit: (scene: Scene) => Scene): void {
    const { edits } = this.page;
    try {
      edits.commit(edit(edits.scene));
    } catch (error) {
      notify(messageOf(error));
    }
  }
}
