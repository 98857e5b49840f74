import particle from '../../shaders/gpu/particle.wgsl?raw';
import source from '../../shaders/select/actions.wgsl?raw';
import marks from '../../shaders/select/marks.wgsl?raw';
import type { Buffers } from '../gpu/buffers';
import { bindKernels } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitPass } from '../gpu/submit';
import type { Simulation } from '../simulation/simulation';
import { DYES, type Lasso } from './types';

type Actions = Pick<Lasso, 'dye' | 'remove' | 'clear'>;

export async function createActions(buffers: Buffers, { device, particles, capacity }: Simulation): Promise<Actions> {
  const action = buffers.uniform('action', structOf(source, 'Action'), { slots: capacity, dye: 0 });
  const shader = { label: 'selection actions', sources: [particle, marks, source] };
  const kernels = await bindKernels(device, shader, ['dye', 'remove', 'clear'], { action, particles });
  const submit = (name: keyof Actions): void => submitPass(device, [], (pass) => kernels[name].run(pass, capacity));

  return {
    dye(dye) {
      if (!Number.isInteger(dye) || dye < 0 || dye > DYES)
        throw new RangeError(`A dye is a whole number from 0 to ${DYES}, not ${dye}`);
      action.write({ dye });
      submit('dye');
    },
    remove: () => submit('remove'),
    clear: () => submit('clear'),
  };
}
