import cellLevelsSource from '../../shaders/neighbours/cell-levels.wgsl?raw';
import selectedCellsSource from '../../shaders/neighbours/selected-cells.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { createCompaction } from '../gpu/compaction';
import { compile, type Pass } from '../gpu/kernel';
import { type Gather, type Loop, type PairPass, pairShader, type StrategyContext, strategyResources } from './strategy';

interface CellWorkgroups {
  /** Lists the occupied cells by the highest level in each. */
  prepare(pass: Pass): void;
  /** Compiles a pair pass with one workgroup for each cell that holds a selected particle. The loop declares `eachCell`. */
  gather(pairs: PairPass, loop: Loop): Promise<Gather>;
}

export async function createCellWorkgroups(context: StrategyContext): Promise<CellWorkgroups> {
  const { buffers, grid, activity } = context;
  const cellLevels = buffers.storage('cell levels', grid.capacity * WORD);
  const marker = await compile(buffers.device, grid.shader('cells', [cellLevelsSource]), 'markCells');
  const mark = marker.bind({ ...grid.resources, levels: activity.levels, cellLevels });
  const options = { levels: cellLevels, items: grid.capacity, topLevel: activity.topLevel + 1, itemsPerWorkgroup: 1 };
  const cells = await createCompaction(buffers, options);

  return {
    prepare(pass) {
      mark.run(pass, grid.capacity);
      cells.run(pass);
    },
    async gather(pairs, loop) {
      const shader = pairShader(context, pairs, { ...loop, sources: [selectedCellsSource, ...loop.sources] });
      const kernel = await compile(buffers.device, shader, 'eachCell');
      return (resources, selection) => {
        const selectedCells = cells.atLeast(selection.level + 1);
        const own = { ...loop.resources, selectedCells, cellsByLevel: cells.list };
        const bound = kernel.bind({ ...strategyResources(context), ...own, ...selection.resources, ...resources });
        return bound.over(selectedCells);
      };
    },
  };
}
