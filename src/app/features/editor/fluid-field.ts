import { labelOf } from '../../../render/fluid-colours';
import { fluidsOf } from '../../../scene/fluids';
import type { Block, Emitter, Scene } from '../../../scene/schema';
import type { Field } from './field';

/** The choice of a block's or an emitter's fluid, if the scene has more than one. */
export function fluidFields<Source extends Block | Emitter>(source: Source, scene: Scene): Field<Source>[] {
  const choices = fluidsOf(scene).map((fluid): [string, string] => [fluid.name ?? '', labelOf(fluid, scene)]);
  const set = (name: string): Source => ({ ...source, fluid: name || undefined });
  return choices.length > 1 ? [{ label: 'Fluid', choices, value: source.fluid ?? '', set }] : [];
}
