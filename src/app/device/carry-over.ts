import type { Viewpoint } from '../../scene/camera';
import { arranged, type Edits } from '../running/edits';
import type { Monitor } from '../running/monitor';
import type { Opening } from '../running/run';
import type { Address } from '../shell/address';
import type { Page } from '../shell/page';

/** What a restart carries over from one device to the next. The plots and the lab's saved results last by themselves. */
export interface CarryOver {
  /** The URL's, with the view, the colours, the arrows and the pause as they last were. */
  address: Address;
  edits: Edits;
  monitor: Monitor;
  /** What ran on the last device. */
  last?: { opening: Opening; viewpoint: Viewpoint; particles: number; save(): unknown };
}

/** Notes what is running, if anything, and how it is seen. */
export function carryOver(carried: CarryOver, page: Page, save: () => unknown): void {
  const { runner, viewport, player, appearance } = page;
  if (!runner.run) return;
  const { name, builtIn, imported, origin, warnings, simulation } = runner.run;
  const opening = { name, builtIn, imported, origin, warnings, scene: arranged(runner.run) };
  carried.last = { opening, viewpoint: viewport.viewpoint, particles: simulation.capacity, save };
  Object.assign(carried.address, appearance.keys, { paused: player.paused, forces: appearance.forces });
}
