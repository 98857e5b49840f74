import type { Viewpoint } from '../scene/camera';
import type { Address } from './address';
import type { Edits } from './edits';
import type { Monitor } from './monitor';
import type { Plots } from './plots/plots';
import type { Opening } from './run';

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
