import { type Controller, GUI } from 'lil-gui';
import { VIEWS, type ViewName } from '../../../render/views';
import { BUILT_IN_SCENES } from '../../../scene/built-in';
import { SETTINGS, type Setting, settingValue } from '../../../scene/settings';
import type { Simulation } from '../../../simulation/simulation';
import type { Request } from '../../running/scene-runner';
import { element } from '../../shell/dom';
import { NumbersController } from './numbers-controller';
import { changesFor, valueInForce } from './values';

/** By the start of a key; the first that fits. */
const FOLDERS = [
  ['fluid.', 'Fluid properties'],
  ['solver.claws.', 'CLAWS'],
  ['solver.', 'Solver'],
  ['camera.', 'Camera'],
  ['', 'Tank and gravity'],
];

/** Where the panel would cover the fluid, it starts folded. */
const SMALL_SCREEN = '(max-width: 56rem), (max-height: 30rem)';

const VIEW_HELP =
  'The fluid as a liquid or as particles. Depth, normals and thickness are what the liquid is made from.';

/** The settings, as the schema describes them. It asks for changes, and shows only what is in force. */
export class Panel {
  readonly gui: GUI;
  private readonly views: Controller;
  private readonly values: Record<string, unknown> = { scene: BUILT_IN_SCENES[0], view: VIEWS[0] };

  constructor(
    container: HTMLElement,
    private readonly request: (request: Request) => void,
    onScene: (name: string) => void,
    onView: (view: ViewName) => void,
  ) {
    this.gui = new GUI({ container, title: 'Settings', closeFolders: true });
    this.gui.open(!matchMedia(SMALL_SCREEN).matches);
    const scenes = this.gui.add(this.values, 'scene', [...BUILT_IN_SCENES]).name('Scene');
    scenes.onChange(onScene);
    Object.assign(scenes.domElement, { title: 'A built-in scene, with its own settings.' }).dataset.key = 'scene';
    this.views = this.gui.add(this.values, 'view', [...VIEWS]).name('View');
    Object.assign(this.views.onChange(onView).domElement, { title: VIEW_HELP }).dataset.key = 'view';

    for (const setting of SETTINGS) if (setting.prominent) this.addRow(this.gui, setting);
    for (const setting of SETTINGS) if (!setting.prominent) this.addRow(this.folderFor(setting), setting);
  }

  /** Without a built-in scene's name, the scene is the user's own. */
  show(name: string | undefined, simulation: Simulation): void {
    this.values.scene = name ?? 'from a file';
    for (const { key } of SETTINGS) this.values[key] = valueInForce(simulation, key);
    for (const row of this.gui.controllersRecursive()) {
      if (row instanceof NumbersController) row.markSet(settingValue(simulation.scene, row.property) !== undefined);
      row.updateDisplay();
    }
  }

  showView(view: ViewName): void {
    this.values.view = view;
    this.views.updateDisplay();
  }

  private folderFor({ key }: Setting): GUI {
    const [, title] = FOLDERS.find(([start]) => key.startsWith(start)) as string[];
    return this.gui.folders.find((folder) => folder._title === title) ?? this.gui.addFolder(title);
  }

  private addRow(parent: GUI, setting: Setting): void {
    const { key, label, unit, help, restart } = setting;
    this.values[key] = setting.default;
    const row = this.controllerFor(parent, setting).name(label);
    row.onChange((value: unknown) => this.request({ changes: changesFor(key, value), source: 'Not changed' }));
    if (unit) row.$name.append(' ', element('small', {}, unit));
    row.domElement.title = restart ? `${help} Changing it restarts the scene.` : help;
    row.domElement.dataset.key = key;
  }

  private controllerFor(parent: GUI, setting: Setting): Controller {
    const { key, kind, choices = [] } = setting;
    if (kind === 'choice') return parent.add(this.values, key, [...choices]);
    if (kind === 'switch') return parent.add(this.values, key);
    return new NumbersController(parent, this.values, setting);
  }
}
