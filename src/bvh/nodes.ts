import { readBuffer, WORD } from '../gpu/buffers';
import type { Bvh } from './bvh';
import { nodeStruct } from './tree';

/** As in tree.wgsl: `link` is a node's index, or the complement of a triangle's. */
interface Child {
  link: number;
  low: Float32Array;
  high: Float32Array;
}

export interface BvhNode {
  children: Child[];
  parent: number;
  sibling: number;
}

/** Copies a tree to the CPU, and gives its nodes by index. */
export async function readNodes(device: GPUDevice, { resources }: Bvh): Promise<(index: number) => BvhNode> {
  const bytes = await readBuffer(device, resources.bvhNodes);
  const [links, floats] = [new Int32Array(bytes), new Float32Array(bytes)];
  return (index) => {
    const wordOf = (field: string) => (index * nodeStruct.size + nodeStruct.fields[field].offset) / WORD;
    const corner = (field: string) => floats.subarray(wordOf(field), wordOf(field) + 3);
    return {
      children: [
        { link: links[wordOf('left')], low: corner('leftLow'), high: corner('leftHigh') },
        { link: links[wordOf('right')], low: corner('rightLow'), high: corner('rightHigh') },
      ],
      parent: links[wordOf('parent')],
      sibling: links[wordOf('sibling')],
    };
  };
}

function areaOf(low: ArrayLike<number>, high: ArrayLike<number>): number {
  const [x, y, z] = [high[0] - low[0], high[1] - low[1], high[2] - low[2]];
  return 2 * (x * y + y * z + z * x);
}

/**
 * The surface area heuristic, with a cost of 1 for a node and for a triangle: how many of them a random line through the
 * root's box meets.
 */
export async function sahCostOf(device: GPUDevice, bvh: Bvh): Promise<number> {
  const nodeAt = await readNodes(device, bvh);
  let area = 0;
  for (let index = 0; index < bvh.nodeCount; index++) {
    for (const { low, high } of nodeAt(index).children) area += areaOf(low, high);
  }
  const [left, right] = nodeAt(0).children;
  const rootArea = areaOf(
    left.low.map((value, axis) => Math.min(value, right.low[axis])),
    left.high.map((value, axis) => Math.max(value, right.high[axis])),
  );
  return 1 + (rootArea > 0 ? area / rootArea : 0);
}
