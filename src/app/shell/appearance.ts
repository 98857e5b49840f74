import { type Colouring, colourScaleOf } from '../../render/colourings';
import type { Stage } from '../../render/stage';
import type { ViewName } from '../../render/views';
import type { Simulation } from '../../simulation/simulation';
import type { Command } from './commands';
import { Legend } from './legend';
import { messageOf, notify } from './messages';

/** The view and the colours in which the user has chosen to see the fluid. */
export class Appearance {
  readonly commands: Command[] = [{ keys: ['c'], run: () => this.nextColouring() }];
  /** As it was asked for. The stage may still be compiling it. */
  view!: ViewName;
  onView: (view: ViewName) => void = () => {};
  private readonly legend: Legend;
  private simulation?: Simulation;

  constructor(
    private readonly stage: Stage,
    { view, colour }: { view: ViewName; colour: Colouring },
  ) {
    this.legend = new Legend(colour, () => this.simulation && this.show(this.simulation));
    this.setView(view);
  }

  /** As the URL's keys. */
  get keys(): { view: ViewName; colour?: Colouring } {
    const { view } = this.stage;
    return { view, ...(view === 'particles' && { colour: this.legend.colouring }) };
  }

  /** Puts a simulation on the stage. */
  show(simulation: Simulation): void {
    const colours = colourScaleOf(this.legend.colouring, simulation.scene, simulation.scales);
    this.simulation = simulation;
    this.stage.show(simulation, colours);
    this.legend.show(colours);
  }

  setView(view: ViewName): void {
    this.view = view;
    this.onView(view);
    this.legend.visible = view === 'particles';
    this.stage.setView(view).catch((error) => notify(`Could not draw the ${view} view: ${messageOf(error)}`));
  }

  private nextColouring(): void {
    if (this.stage.view === 'particles') this.legend.next();
    else this.setView('particles');
  }
}
