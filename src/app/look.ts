import { type Colouring, colourScaleOf } from '../render/colourings';
import type { Stage } from '../render/stage';
import type { ViewName } from '../render/views';
import type { Simulation } from '../simulation/simulation';
import { Legend } from './legend';
import { messageOf, notify } from './messages';

/** How the user has chosen to see the fluid. */
export class Look {
  private readonly legend: Legend;
  private simulation?: Simulation;

  constructor(
    private readonly stage: Stage,
    colouring: Colouring,
    private readonly onView: (view: ViewName) => void,
  ) {
    this.legend = new Legend(colouring, () => this.simulation && this.dress(this.simulation));
  }

  /** As the URL's keys. */
  get keys(): { view: ViewName; colour?: Colouring } {
    const { view } = this.stage;
    return { view, ...(view === 'particles' && { colour: this.legend.colouring }) };
  }

  /** Puts a simulation on the stage. */
  dress(simulation: Simulation): void {
    const colours = colourScaleOf(this.legend.colouring, simulation.scene, simulation.scales);
    this.simulation = simulation;
    this.stage.show(simulation, colours);
    this.legend.show(colours);
  }

  setView(view: ViewName): void {
    this.onView(view);
    this.legend.visible = view === 'particles';
    this.stage.setView(view).catch((error) => notify(`Could not draw the ${view} view: ${messageOf(error)}`));
  }

  nextColouring(): void {
    if (this.stage.view === 'particles') this.legend.next();
    else this.setView('particles');
  }
}
