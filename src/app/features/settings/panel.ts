import { type Controller, GUI } from 'lil-gui';
import { VIEWS, type ViewName } from '../../../render/views';
import { BUILT_IN_SCENES } from '../../../scene/built-in';
import { SETTINGS, type Setting, settingValue } from '../../../scene/settings';
import type { Simulation } from '../../../simulation/simulation';
import type { Request } from '../../running/scene-runner';
import type { Appearance } from '../../shell/appearance';
import { labelRow } from './label';
import { NumbersController } from './numbers-controller';
import { changesFor, valueInForce } from './values';

/** By the start of a key; the first that fits. */
const FOLDERS = [
  ['fluid.', 'Fluid properties'],
  ['solver.claws.', 'CLAWS neighbour search'],
  ['solver.', 'Solver'],
  ['camera.', 'Camera'],
  ['', 'Tank and gravity'],
];

/** What a list shows for a value that is an abbreviation. */
const CHOICE_NAMES: Record<string, Record<string, string>> = {
  'solver.adaptation': { dtc: 'DTC: by camera', dtvs: 'DTVS: by surface' },
  'solver.method': { pbf: 'PBF: positions', wcsph: 'WCSPH: pressure', isph: 'ISPH: waves' },
  'solver.neighbours': { fenns: 'FENNS: tiles', claws: 'CLAWS: tiles, pairs' },
};

const SCENE_HELP = 'A built-in scene, with its own settings.';

const VIEW_HELP =
  'The fluid as a liquid or as particles. Depth, normals and thickness are what the liquid is made from.';

const FORCES_HELP = 'Draws the fluid’s force on each obstacle and each wall of the tank as an arrow (F).';

/** The settings, as the schema describes them. It asks for changes, and shows only what is in force. */
export class Panel {
  readonly gui: GUI;
  /** The folders that `FluidRows` adds to. */
  readonly fluidFolders: [own: GUI, more: GUI];
  private readonly ownRows: Controller[];
  private readonly appearanceRows: Controller[];
  private readonly values: Record<string, unknown> = { scene: BUILT_IN_SCENES[0] };

  constructor(
    container: HTMLElement,
    private readonly request: (request: Request) => void,
    onScene: (name: string) => void,
    appearance: Appearance,
  ) {
    this.gui = new GUI({ container, title: 'Settings', closeFolders: true });
    this.gui.domElement.id = 'setting-rows';
    const scenes = this.gui.add(this.values, 'scene', [...BUILT_IN_SCENES]).onChange(onScene);
    labelRow(scenes, { label: 'Scene', help: SCENE_HELP });
    const views = this.gui.add(appearance, 'view', [...VIEWS]).onChange((view: ViewName) => appearance.setView(view));
    labelRow(views, { label: 'View', help: VIEW_HELP });
    const forces = this.gui.add(appearance, 'forces').onChange((shown: boolean) => appearance.showForces(shown));
    labelRow(forces, { label: 'Force arrows', help: FORCES_HELP });
    this.appearanceRows = [views, forces];

    for (const setting of SETTINGS) if (setting.prominent) this.addRow(this.gui, setting);
    this.fluidFolders = [this.gui.addFolder(FOLDERS[0][1]), this.gui.addFolder('More fluids')];
    for (const setting of SETTINGS) if (!setting.prominent) this.addRow(this.folderFor(setting), setting);
    this.ownRows = this.gui.controllersRecursive();
  }

  /** Without a built-in scene's name, the scene is the user's own. */
  show(name: string | undefined, simulation: Simulation): void {
    this.values.scene = name ?? 'from a file';
    for (const { key } of SETTINGS) this.values[key] = valueInForce(simulation, key);
    for (const row of this.ownRows) {
      if (row instanceof NumbersController) row.markSet(settingValue(simulation.scene, row.property) !== undefined);
      row.updateDisplay();
    }
  }

  showAppearance(): void {
    for (const row of this.appearanceRows) row.updateDisplay();
  }

  private folderFor({ key }: Setting): GUI {
    const [, title] = FOLDERS.find(([start]) => key.startsWith(start)) as string[];
    return this.gui.folders.find((folder) => folder._title === title) ?? this.gui.addFolder(title);
  }

  private addRow(parent: GUI, setting: Setting): void {
    const { key, label, unit, help, restart } = setting;
    this.values[key] = setting.default;
    const row = this.controllerFor(parent, setting);
    row.onChange((value: unknown) => this.request({ changes: changesFor(key, value), source: 'Not changed' }));
    labelRow(row, { label, unit, help: restart ? `${help} Changing it restarts the scene.` : help });
  }

  private controllerFor(parent: GUI, setting: Setting): Controller {
    const { key, kind, choices = [] } = setting;
    if (kind === 'switch') return parent.add(this.values, key);
    if (kind !== 'choice') return new NumbersController(parent, this.values, setting);
    const names = new Map(choices.map((choice) => [CHOICE_NAMES[key]?.[choice] ?? choice, choice]));
    const row = parent.add(this.values, key, Object.fromEntries(names));
    for (const [k, option] of row.domElement.querySelectorAll('option').entries()) option.value = String(choices[k]);
    return row;
  }
}
