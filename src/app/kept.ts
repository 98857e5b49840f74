import type { Viewpoint } from '../scene/camera';
import type { Address } from './address';
import { arranged, type Edits } from './edits';
import type { Host } from './host';
import type { Monitor } from './monitor';
import type { Plots } from './plots/plots';
import type { Opening } from './run';
import { saveScene } from './unsaved';

/** What outlasts a device. The lab's shelf does too. */
export interface Kept {
  /** The URL's, with the view, the colours and the pause as they last were. */
  address: Address;
  edits: Edits;
  monitor: Monitor;
  plots?: Plots;
  /** What ran on the last device. */
  last?: { opening: Opening; viewpoint: Viewpoint; particles: number; save(): unknown };
}

/** Notes what is running, if anything, and how it is seen. */
export function keep(kept: Kept, host: Host, look: Partial<Address>): void {
  const { director, viewport, player } = host;
  if (!director.run) return;
  const { name, builtIn, origin, warnings, simulation } = director.run;
  const opening = { name, builtIn, origin, warnings, scene: arranged(director.run) };
  kept.last = { opening, viewpoint: viewport.viewpoint, particles: simulation.capacity, save: () => saveScene(host) };
  Object.assign(kept.address, look, { paused: player.paused });
}
