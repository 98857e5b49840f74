import type { Colouring } from '../../render/colourings';
import type { Stage } from '../../render/stage';
import type { ViewName } from '../../render/views';
import type { Simulation } from '../../simulation/simulation';
import type { Monitor } from '../running/monitor';
import type { Address } from './address';
import type { Command } from './commands';
import { Legend } from './legend';
import { messageOf, notify } from './messages';

/** The view, the colours and the arrows with which the user has chosen to see the fluid. */
export class Appearance {
  readonly commands: Command[] = [
    { keys: ['c'], run: () => this.nextColouring() },
    { keys: ['f'], run: () => this.showForces(!this.forces) },
  ];
  /** As it was asked for. The stage may still be compiling it. */
  view!: ViewName;
  /** Whether forces are drawn as arrows. */
  forces = false;
  onChange: () => void = () => {};
  private readonly legend: Legend;
  private simulation?: Simulation;

  constructor(
    private readonly stage: Stage,
    private readonly monitor: Monitor,
    { view, colour, forces }: Address,
  ) {
    this.legend = new Legend(colour, () => this.simulation && this.show(this.simulation));
    this.setView(view);
    this.showForces(forces === true);
  }

  /** As the URL's keys. */
  get keys(): { view: ViewName; colour?: Colouring; forces?: 'true' } {
    const { view } = this.stage;
    return {
      view,
      ...(view === 'particles' && { colour: this.legend.colouring }),
      ...(this.forces && { forces: 'true' }),
    };
  }

  /** Puts a simulation on the stage. */
  show(simulation: Simulation): void {
    const colours = this.legend.show(simulation, simulation !== this.simulation);
    this.simulation = simulation;
    this.stage.show(simulation, colours);
    this.stage.load().catch((error) => notify(`Could not draw the fluids apart: ${messageOf(error)}`));
  }

  setView(view: ViewName): void {
    this.view = view;
    this.onChange();
    this.legend.visible = view === 'particles';
    this.stage.setView(view).catch((error) => notify(`Could not draw the ${view} view: ${messageOf(error)}`));
  }

  showForces(forces: boolean): void {
    this.forces = forces;
    this.monitor.wantLoads('arrows', forces);
    this.onChange();
  }

  private nextColouring(): void {
    if (this.stage.view === 'particles') this.legend.next();
    else this.setView('particles');
  }
}
