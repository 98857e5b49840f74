import geometry from '../../shaders/bvh/geometry.wgsl?raw';
import queries from '../../shaders/bvh/queries.wgsl?raw';
import tree from '../../shaders/bvh/tree.wgsl?raw';
import { Buffers } from '../gpu/buffers';
import { workDone } from '../gpu/waiting';
import { buildLbvh } from './lbvh';
import { sortLeaves } from './leaves';
import { buildPloc } from './ploc';
import { type Builder, nodeStruct } from './tree';

const BUILDERS = { lbvh: buildLbvh, ploc: buildPloc } satisfies Record<string, Builder>;

export type BuilderName = keyof typeof BUILDERS;
export const BUILDER_NAMES = Object.keys(BUILDERS) as BuilderName[];

/** The one that bakes fastest. docs/performance.md has the figures. */
const DEFAULT_BUILDER: BuilderName = 'lbvh';

/** Join these before a kernel that calls `closestPoint` or `windingAlong`. They take two storage bindings. */
export const bvhSources: readonly string[] = [tree, geometry, queries];

export interface Bvh {
  /** What `bvhSources` binds. */
  resources: { bvhNodes: GPUBuffer; bvhTriangles: GPUBuffer };
  nodeCount: number;
}

/** A root needs two children. The second is a corner of the first, which changes no distance and no winding number. */
function withTwin(triangle: Float32Array): Float32Array<ArrayBuffer> {
  const corner = triangle.subarray(0, 3);
  return Float32Array.of(...triangle, ...corner, ...corner, ...corner);
}

/** Builds a tree over triangles of nine finite numbers each, and resolves when the GPU has finished. */
export async function buildBvh(
  buffers: Buffers,
  triangles: Float32Array<ArrayBuffer>,
  builder: BuilderName = DEFAULT_BUILDER,
): Promise<Bvh> {
  if (triangles.length === 0) throw new RangeError('A tree needs at least one triangle');
  const { device } = buffers;
  const corners = triangles.length === 9 ? withTwin(triangles) : triangles;
  const nodeCount = corners.length / 9 - 1;
  const bvhTriangles = buffers.storage('triangles', corners.byteLength);
  const bvhNodes = buffers.storage('tree', nodeCount * nodeStruct.size);
  device.queue.writeBuffer(bvhTriangles, 0, corners);

  const working = new Buffers(device);
  try {
    await BUILDERS[builder](working, await sortLeaves(working, bvhTriangles, nodeCount + 1), bvhNodes);
    await workDone(device.queue);
  } finally {
    working.dispose();
  }
  return { resources: { bvhNodes, bvhTriangles }, nodeCount };
}
