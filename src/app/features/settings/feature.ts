import { byId } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import type { Page } from '../../shell/page';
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
  return {
    commands: placement.sheet.commands,
    // The panel shows the settings as they were asked for, `auto` included.
    show: ({ name, builtIn, scene, simulation }) =>
      panel.show(builtIn ? name : undefined, Object.create(simulation, { scene: { value: scene } })),
    update: () => placement.update(),
  };
}
