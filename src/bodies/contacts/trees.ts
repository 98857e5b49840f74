import { type Bvh, buildBvh } from '../../bvh/bvh';
import { nodeStruct } from '../../bvh/tree';
import { Buffers, WORD } from '../../gpu/buffers';
import type { Form } from './forms';

const TRIANGLE_BYTES = 9 * WORD;

/** The trees of all the meshes, one after another. */
export interface Trees {
  resources: Bvh['resources'];
  /** Each form's first node and first triangle. */
  starts: Map<Form, [number, number]>;
}

export async function treesOf(buffers: Buffers, forms: readonly Form[]): Promise<Trees> {
  const { device } = buffers;
  const meshes = [...new Set(forms)].flatMap((form) => (form.triangles ? [{ form, triangles: form.triangles }] : []));
  const working = new Buffers(device);
  try {
    const trees = await Promise.all(meshes.map(({ triangles }) => buildBvh(working, triangles)));
    const nodes = trees.reduce((sum, { nodeCount }) => sum + nodeCount, 0);
    const bvhNodes = buffers.storage('trees', nodes * nodeStruct.size);
    const bvhTriangles = buffers.storage('triangles', (nodes + trees.length) * TRIANGLE_BYTES);
    const starts: Trees['starts'] = new Map();
    const encoder = device.createCommandEncoder();
    let first = 0;
    for (const [k, { resources, nodeCount }] of trees.entries()) {
      encoder.copyBufferToBuffer(resources.bvhNodes, 0, bvhNodes, first * nodeStruct.size, nodeCount * nodeStruct.size);
      const bytes = (nodeCount + 1) * TRIANGLE_BYTES;
      encoder.copyBufferToBuffer(resources.bvhTriangles, 0, bvhTriangles, (first + k) * TRIANGLE_BYTES, bytes);
      starts.set(meshes[k].form, [first, first + k]);
      first += nodeCount;
    }
    device.queue.submit([encoder.finish()]);
    return { resources: { bvhNodes, bvhTriangles }, starts };
  } finally {
    working.dispose();
  }
}
