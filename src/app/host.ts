import type { AdapterSummary } from '../gpu/device';
import type { Stage } from '../render/stage';
import type { Simulation } from '../simulation/simulation';
import type { Director } from './director';
import type { Monitor } from './monitor';
import type { Player } from './player';
import type { Viewport } from './viewport';

/** The parts of the page that the tools, the lab and the dialogs work with. */
export interface Host {
  device: GPUDevice;
  adapter: AdapterSummary;
  director: Director;
  player: Player;
  monitor: Monitor;
  stage: Stage;
  viewport: Viewport;
  /** Whether a comparison has the stage, which then shows other fluids. */
  locked(): boolean;
  /** Puts a simulation on the stage, in the view and colours that the user has chosen. */
  dress(simulation: Simulation): void;
}
