import claws from '../../shaders/neighbours/claws.wgsl?raw';
import finish from '../../shaders/neighbours/claws-finish.wgsl?raw';
import sums from '../../shaders/neighbours/claws-sums.wgsl?raw';
import { largestBinding } from '../gpu/device';
import { structOf } from '../gpu/shader';
import { InputError } from '../scene/errors';
import { withCommas } from '../scene/numbers';
import { createCellWorkgroups } from './by-cell';
import { gatherByParticle, type Strategy, type StrategyContext } from './strategy';
import { termCount } from './sums';

/** Load-balanced workgroups add each pair into fixed-point sums, and a second kernel finishes each particle. */
export async function clawsStrategy(context: StrategyContext): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const { rows, balance, commutative } = settings.claws;
  const constants = { RANGES: rows ? 9 : 27, BALANCE: balance, COMMUTATIVE: commutative };
  const cells = await createCellWorkgroups(context);

  return {
    prepare: cells.prepare,
    async compile(pairs) {
      const { size } = structOf(sums, 'FixedSum', { TERMS: termCount(pairs) });
      const most = Math.floor(largestBinding(buffers.device) / size);
      if (grid.capacity > most) {
        const limit = `"claws" takes at most ${withCommas(most)} particles on this GPU`;
        throw new InputError(`solver.neighbours: ${limit}; choose another strategy, or fewer particles`);
      }
      const resources = { fixedSums: buffers.storage('fixed-point sums', grid.capacity * size) };
      const gathers = await Promise.all([
        cells.gather(pairs, { sources: [sums, claws], resources, constants }),
        gatherByParticle(context, pairs, { sources: [sums, finish], resources }),
      ]);
      return (passResources, selection) => {
        const [addPairs, finishParticles] = gathers.map((gather) => gather(passResources, selection));
        return {
          run(pass) {
            addPairs.run(pass);
            finishParticles.run(pass);
          },
        };
      };
    },
  };
}
