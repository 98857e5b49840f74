import particle from '../../shaders/gpu/particle.wgsl?raw';
import countSource from '../../shaders/neighbours/count.wgsl?raw';
import geometry from '../../shaders/neighbours/grid.wgsl?raw';
import occupiedSource from '../../shaders/neighbours/occupied.wgsl?raw';
import orderCurve from '../../shaders/neighbours/order-curve.wgsl?raw';
import orderRows from '../../shaders/neighbours/order-rows.wgsl?raw';
import sort from '../../shaders/neighbours/sort.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { bindKernels, compile, type Pass, type Resources, type Runnable, type Shader } from '../gpu/kernel';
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

/** A cell takes this many times the particles that it holds at rest. Only a fluid that has blown up has more. */
export const MOST_CROWDING = 32;

export { countSource, occupiedSource };

interface GridOptions {
  particles: GPUBuffer;
  capacity: number;
  /** How many slots, from the first, may hold a particle. */
  slots(): number;
  tankSize: Vector;
  /** The support radius, which is the width of a cell, m. */
  radius: number;
  /** Between particles at rest, m. */
  spacing: number;
  order: 'rows' | Curve;
  /** Whether each sort lists the occupied cells, for shaders that have `occupiedSource`. */
  listsCells?: boolean;
}

export interface Grid extends Pick<GridOptions, 'capacity' | 'slots'> {
  cellCount: number;
  /** Threads to share the occupied cells: usually one for each. */
  cellThreads(): number;
  /** The particles in cell order, and within a cell by id. The surplus of full cells comes last, in no order. */
  sorted: GPUBuffer;
  /** Their positions, packed as neighbours read them. */
  points: GPUBuffer;
  /** What a shader from `shader` needs. */
  resources: Resources;
  /** A shader that can look into the grid. */
  shader(label: string, sources: readonly string[], constants?: Constants): Shader;
  /** `count` may stand in for the first stage: a kernel over the slots that has `countSource`. */
  sort(pass: Pass, count?: Runnable): void;
}

/** Cells on each axis, with the empty layer on each side. */
export function cellsFor(tankSize: Vector, radius: number): Vector {
  return perAxis((axis) => Math.max(1, Math.ceil(tankSize[axis] / radius)) + 2);
}

export async function createGrid(buffers: Buffers, options: GridOptions): Promise<Grid> {
  const { device } = buffers;
  const { particles, capacity, slots, tankSize, radius, spacing, order, listsCells = false } = options;
  const cells = cellsFor(tankSize, radius);
  const cellCount = cells[0] * cells[1] * cells[2];
  // One for each cell, one for the surplus, and an empty one whose start is the total.
  const keys = cellCount + 2;
  const restingInCell = (radius / spacing) ** 3;
  const mostInCell = Math.round(MOST_CROWDING * restingInCell);
  const sizes = { cells, cellCount, capacity, mostInCell, ticksPerMetre: TICKS_PER_RADIUS / radius };

  const sorted = buffers.storage('sorted particles', capacity * particleStruct.size);
  const points = buffers.storage('points', capacity * POINT_BYTES);
  const cellStarts = buffers.storage('cell starts', keys * WORD);
  const keyCounts = buffers.storage('cell counts', keys * WORD);
  const resources: Resources = {
    grid: buffers.uniform('grid', structOf(geometry, 'Grid'), sizes),
    sorted,
    points,
    cellStarts,
    roughPoints: buffers.storage('rough points', capacity * WORD),
    keyCounts,
    tickets: buffers.storage('tickets', capacity * 2 * WORD),
    occupied: buffers.storage('occupied cells', listsCells ? (3 + capacity) * WORD : 0),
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

  const sortShader = shader('sort', [countSource, sort], { LISTS_CELLS: listsCells });
  const sortResources = {
    ...resources,
    particles,
    occupancy: resources.occupied,
    keyStarts: cellStarts,
    writableGrid: resources.grid,
    arrivals: buffers.storage('arrivals', capacity * WORD),
    reordered: sorted,
    rangesByCell: resources.cellRanges,
  };
  const kernels = await bindKernels(device, sortShader, ['count', 'scatter', 'reorder'], sortResources);
  const tabulate = order === 'rows' ? undefined : (await compile(device, sortShader, 'tabulate')).bind(sortResources);
  const scan = await createScan(buffers, keyCounts, keys, cellStarts);
  const countAlone = kernels.count.over(slots);

  return {
    capacity,
    slots,
    cellCount,
    // Cells at the surface are partly full.
    cellThreads: () => Math.ceil((1.5 * slots()) / restingInCell),
    sorted,
    points,
    resources,
    shader,
    sort(pass, count = countAlone) {
      count.run(pass);
      scan.run(pass);
      // With no slots there is still the count of none to report.
      kernels.scatter.run(pass, Math.max(slots(), 1));
      kernels.reorder.run(pass, slots);
      tabulate?.run(pass, cellCount);
    },
  };
}
