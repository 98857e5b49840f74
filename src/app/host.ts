import type { AdapterSummary } from '../gpu/device';
import type { Stage } from '../render/stage';
import type { Simulation } from '../simulation/simulation';
import type { Director } from './director';
import type { Edits } from './edits';
import type { Monitor } from './monitor';
import type { Player } from './player';
import type { Opening } from './run';
import type { Viewport } from './viewport';

/** The parts of the page that the tools, the editor, the lab and the dialogs work with. */
export interface Host {
  device: GPUDevice;
  adapter: AdapterSummary;
  director: Director;
  edits: Edits;
  player: Player;
  monitor: Monitor;
  stage: Stage;
  viewport: Viewport;
  /** Aborts when the device is of no more use. A restart then makes all these parts anew, but the edits and the monitor. */
  closed: AbortSignal;
  /** Whether a comparison has the stage, which then shows other fluids. */
  locked(): boolean;
  /** Puts a simulation on the stage, in the view and colours that the user has chosen. */
  dress(simulation: Simulation): void;
  /** Opens a built-in scene or one from a file, once the user has said what is to become of unsaved edits. */
  open(wanted: string | Opening, source?: string): Promise<void>;
}
