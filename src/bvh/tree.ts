import clusterSource from '../../shaders/bvh/cluster.wgsl?raw';
import treeSource from '../../shaders/bvh/tree.wgsl?raw';
import type { Buffers } from '../gpu/buffers';
import { structOf } from '../gpu/shader';

export const nodeStruct = structOf(treeSource, 'BvhNode');
export const CLUSTER_BYTES = structOf(clusterSource, 'Cluster').size;

/** The WGSL that comes before a builder's own. */
export const builderSources = [treeSource, clusterSource];

/** The triangles in Morton order. */
export interface Leaves {
  /** Two or more. */
  count: number;
  /** A Morton code and a triangle's index for each. */
  codes: GPUBuffer;
  /** A `Cluster` for each. A builder may write over them. */
  leaves: GPUBuffer;
}

/** Submits the work that fills `bvhNodes`, in short submissions. Its own buffers go in `working`. */
export type Builder = (working: Buffers, sorted: Leaves, bvhNodes: GPUBuffer) => Promise<void>;
