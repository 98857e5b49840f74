import { COLOURINGS, type Colouring, type ColourScale, colourScaleOf, type FluidKey } from '../../render/colourings';
import { hasSeveralFluids } from '../../render/fluid-colours';
import type { Simulation } from '../../simulation/simulation';
import { byId, element } from './dom';

const rampOf = ({ stops }: FluidKey, { low, high }: ColourScale): string =>
  high > low ? `linear-gradient(to right, ${stops.join()})` : `${stops.at(-1)}`;

/** The choice of what colours the particles, and the key to those colours. A click on a fluid's name hides the fluid. */
export class Legend {
  private readonly select = byId<HTMLSelectElement>('colouring');
  /** By index. */
  private readonly hidden = new Set<number>();

  /** Until the user has `chosen`, the colouring suits the scene. */
  constructor(
    private chosen: Colouring | undefined,
    private readonly onChange: () => void,
  ) {
    const options = Object.entries(COLOURINGS).map(([value, label]) => element('option', { value }, label));
    this.select.replaceChildren(...options);
    this.select.value = chosen ?? 'speed';
    this.select.onchange = () => {
      this.chosen = this.colouring;
      onChange();
    };
  }

  get colouring(): Colouring {
    return this.select.value as Colouring;
  }

  /** Only particles are coloured. The legend keeps its place, so that nothing else moves. */
  set visible(visible: boolean) {
    byId('legend').style.visibility = visible ? '' : 'hidden';
  }

  next(): void {
    const offered = [...this.select.options].filter(({ hidden }) => !hidden);
    this.select.value = offered[(this.select.selectedIndex + 1) % offered.length].value;
    this.select.dispatchEvent(new Event('change'));
  }

  /** Gives the colours to which it is now the key. A `fresh` simulation starts with every fluid in sight. */
  show({ scene, scales }: Simulation, fresh: boolean): ColourScale {
    const several = hasSeveralFluids(scene);
    if (fresh) this.hidden.clear();
    for (const option of this.select.options) option.hidden = option.value === 'fluid' && !several;
    const wanted = this.chosen ?? 'fluid';
    this.select.value = wanted === 'fluid' && !several ? 'speed' : wanted;

    const scale = colourScaleOf(this.colouring, scene, scales);
    const { colouring, fluids, low, high, unit } = scale;
    for (const fluid of fluids) fluid.hidden = this.hidden.has(fluid.index);
    const ramps = colouring === 'fluid' ? [] : [...new Set(fluids.map((fluid) => rampOf(fluid, scale)))];
    const bars = ramps.map(() => element('div'));
    for (const [k, bar] of bars.entries()) bar.style.background = ramps[k];
    byId('ramp').replaceChildren(...bars);
    byId('ramp-low').textContent = ramps.length > 0 ? String(low) : '';
    byId('ramp-high').textContent = ramps.length > 0 ? `${high} ${unit}` : '';

    const list = byId('fluid-keys');
    const focused = [...list.children].indexOf(document.activeElement as Element);
    const keys = several ? fluids.map((fluid) => this.keyOf(fluid)) : [];
    list.replaceChildren(...keys);
    keys[focused]?.focus();
    return scale;
  }

  private keyOf({ index, label, swatch, hidden }: FluidKey): HTMLElement {
    const onclick = (): void => {
      if (!this.hidden.delete(index)) this.hidden.add(index);
      this.onChange();
    };
    const title = `${hidden ? 'Show' : 'Hide'} ${label}`;
    const key = element('button', { type: 'button', ariaPressed: String(!hidden), title, onclick }, label);
    key.style.setProperty('--swatch', swatch);
    return key;
  }
}
