import { byId } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import { messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { FluidRows } from './fluid-rows';
import { Panel } from './panel';
import { Placement } from './placement';

export function settings(page: Page): Feature {
  const { appearance } = page;
  const panel = new Panel(
    byId('panel'),
    (request) => page.request(request),
    (name) => page.open(name),
    appearance,
  );
  const placement = new Placement(page, panel.gui);
  appearance.onChange = () => panel.showAppearance();
  let fluidRows: FluidRows | undefined;
  async function loadFluidRows(): Promise<void> {
    const { FluidRows } = await import('./fluid-rows');
    fluidRows ??= new FluidRows(page, ...panel.fluidFolders);
    if (page.runner.run) fluidRows.show(page.runner.run.scene);
  }
  for (const folder of panel.fluidFolders)
    folder.onOpenClose(() => fluidRows ?? loadFluidRows().catch((error) => notify(messageOf(error))));
  return {
    commands: placement.sheet.commands,
    // The panel shows the settings as they were asked for, `auto` included.
    show({ name, builtIn, scene, simulation }) {
      panel.show(builtIn ? name : undefined, Object.create(simulation, { scene: { value: scene } }));
      fluidRows?.show(scene);
    },
    update: () => placement.update(),
  };
}
