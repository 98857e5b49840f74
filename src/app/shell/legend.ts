import { COLOURINGS, type Colouring, type ColourScale } from '../../render/colourings';
import { byId, element } from './dom';

/** The choice of what colours the particles, and the key to those colours. */
export class Legend {
  private readonly select = byId<HTMLSelectElement>('colouring');

  constructor(colouring: Colouring, onChange: () => void) {
    this.select.append(...Object.entries(COLOURINGS).map(([value, label]) => element('option', { value }, label)));
    this.select.value = colouring;
    this.select.onchange = onChange;
  }

  get colouring(): Colouring {
    return this.select.value as Colouring;
  }

  /** Only particles are coloured. The legend keeps its place, so that nothing else moves. */
  set visible(visible: boolean) {
    byId('legend').style.visibility = visible ? '' : 'hidden';
  }

  next(): void {
    this.select.selectedIndex = (this.select.selectedIndex + 1) % this.select.length;
    this.select.dispatchEvent(new Event('change'));
  }

  show({ low, high, unit, stops }: ColourScale): void {
    byId('ramp').style.background = high > low ? `linear-gradient(to right, ${stops.join()})` : `${stops.at(-1)}`;
    byId('ramp-low').textContent = String(low);
    byId('ramp-high').textContent = `${high} ${unit}`;
  }
}
