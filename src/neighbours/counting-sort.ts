import particle from '../../shaders/gpu/particle.wgsl?raw';
import censusSource from '../../shaders/neighbours/census.wgsl?raw';
import geometry from '../../shaders/neighbours/grid.wgsl?raw';
import orderCurve from '../../shaders/neighbours/order-curve.wgsl?raw';
import orderRows from '../../shaders/neighbours/order-rows.wgsl?raw';
import sort from '../../shaders/neighbours/sort.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { bindKernels, compile, type Pass, type Resources, type Shader } from '../gpu/kernel';
import { particleStruct } from '../gpu/particles';
import { createScan } from '../gpu/scan';
import { type Constants, structOf } from '../gpu/shader';
import type { Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';
import { type Curve, curveRanks } from './curves';

const TICKS_PER_RADIUS = 2 ** 14;
/** Cells on one axis. A position's ticks must fit in a word, and a curve's key in a double. */
export const LONGEST_GRID = 2 ** 17;
export const POINT_BYTES = 2 * WORD;

interface GridOptions {
  particles: GPUBuffer;
  capacity: number;
  /** How many slots, from the first, may hold a particle. */
  slots(): number;
  tankSize: Vector;
  /** The support radius, which is the width of a cell, m. */
  radius: number;
  order: 'rows' | Curve;
}

export interface Grid extends Pick<GridOptions, 'capacity' | 'slots'> {
  cellCount: number;
  /** The particles in cell order, and within a cell by id. */
  sorted: GPUBuffer;
  /** Their positions, packed as neighbours read them. */
  points: GPUBuffer;
  /** What a shader from `shader` needs. */
  resources: Resources;
  /** A shader that can look into the grid. */
  shader(label: string, sources: readonly string[], constants?: Constants): Shader;
  sort(pass: Pass): void;
}

/** Cells on each axis, with the empty layer on each side. */
export function cellsFor(tankSize: Vector, radius: number): Vector {
  return perAxis((axis) => Math.max(1, Math.ceil(tankSize[axis] / radius)) + 2);
}

export async function createGrid(buffers: Buffers, options: GridOptions): Promise<Grid> {
  const { device } = buffers;
  const { particles, capacity, slots, tankSize, radius, order } = options;
  const cells = cellsFor(tankSize, radius);
  const cellCount = cells[0] * cells[1] * cells[2];
  const sizes = { cells, cellCount, capacity, ticksPerMetre: TICKS_PER_RADIUS / radius };

  const sorted = buffers.storage('sorted particles', capacity * particleStruct.size);
  const points = buffers.storage('points', capacity * POINT_BYTES);
  const cellStarts = buffers.storage('cell starts', (cellCount + 1) * WORD);
  const resources: Resources = {
    grid: buffers.uniform('grid', structOf(geometry, 'Grid'), sizes),
    sorted,
    points,
    cellStarts,
  };
  if (order !== 'rows') {
    const cellRanks = buffers.storage('cell ranks', cellCount * WORD);
    device.queue.writeBuffer(cellRanks, 0, curveRanks(order, cells));
    Object.assign(resources, { cellRanks, cellRanges: buffers.storage('cell ranges', cellCount * 2 * WORD) });
  }

  const shader: Grid['shader'] = (label, sources, constants) => ({
    label,
    sources: [particle, geometry, order === 'rows' ? orderRows : orderCurve, ...sources],
    constants: { RANGES: order === 'rows' ? 9 : 27, ...constants },
  });

  const sortShader = shader('sort', [sort, censusSource]);
  const sortResources = {
    ...resources,
    particles,
    keyCounts: cellStarts,
    keyStarts: cellStarts,
    writableGrid: resources.grid,
    tickets: buffers.storage('tickets', capacity * 2 * WORD),
    arrivals: buffers.storage('arrivals', capacity * WORD),
    reordered: sorted,
    rangesByCell: resources.cellRanges,
  };
  const kernels = await bindKernels(
    device,
    sortShader,
    ['clear', 'count', 'census', 'scatter', 'reorder'],
    sortResources,
  );
  const tabulate = order === 'rows' ? undefined : (await compile(device, sortShader, 'tabulate')).bind(sortResources);
  const scan = await createScan(buffers, cellStarts, cellCount + 1);

  return {
    capacity,
    slots,
    cellCount,
    sorted,
    points,
    resources,
    shader,
    sort(pass) {
      kernels.clear.run(pass, cellCount + 1);
      kernels.count.run(pass, slots);
      scan.run(pass);
      kernels.census.run(pass, 1);
      kernels.scatter.run(pass, slots);
      kernels.reorder.run(pass, slots);
      tabulate?.run(pass, cellCount);
    },
  };
}
