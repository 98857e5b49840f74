import * as z from 'zod';
import { InputError } from '../../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../../scene/limits';

/** The modes of a primitive that make a surface. */
export const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

const whole = z.int().min(0);
const numbers = (length: number) => z.array(z.number()).length(length).optional();
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const range = { buffer: whole, byteOffset: whole.default(0), byteLength: whole };
const sparsePart = z.object({ bufferView: whole, byteOffset: whole.default(0) });
const weights = z.array(z.number()).optional();

const meshopt = z
  .object({ ...range, byteStride: whole, count: whole, mode: z.string(), filter: z.string().optional() })
  .refine(({ count, byteStride }) => count * byteStride <= LIMITS.meshBytes, 'unpacks to more than the limit')
  .optional();

const primitive = z.object({
  attributes: z.record(z.string(), whole),
  targets: list(z.object({ POSITION: whole.optional() })),
  indices: whole.optional(),
  mode: whole.default(TRIANGLES),
});

const instancing = z.object({
  attributes: z.object({ TRANSLATION: whole.optional(), ROTATION: whole.optional(), SCALE: whole.optional() }),
});

/** The part of glTF 2.0 that places triangles. Parsing drops the rest: materials, textures and animations. */
const documentSchema = z.object({
  asset: z.object({ version: z.string().regex(/^2\./, 'must be 2.0') }),
  extensionsRequired: list(z.string()),
  scene: whole.default(0),
  scenes: list(z.object({ nodes: list(whole) })),
  nodes: list(
    z.object({
      mesh: whole.optional(),
      skin: whole.optional(),
      weights,
      children: list(whole),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
      extensions: z.object({ EXT_mesh_gpu_instancing: instancing.optional() }).optional(),
    }),
  ),
  meshes: list(z.object({ primitives: z.array(primitive), weights })),
  skins: list(z.object({ joints: z.array(whole), inverseBindMatrices: whole.optional() })),
  accessors: list(
    z.object({
      bufferView: whole.optional(),
      byteOffset: whole.default(0),
      componentType: whole,
      normalized: z.boolean().optional(),
      count: whole,
      type: z.string(),
      sparse: z
        .object({ count: whole, indices: sparsePart.extend({ componentType: whole }), values: sparsePart })
        .optional(),
    }),
  ),
  bufferViews: list(
    z.object({
      ...range,
      byteStride: whole.max(252).optional(),
      extensions: z.object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }).optional(),
    }),
  ),
  buffers: list(z.object({ uri: z.string().optional(), byteLength: whole })),
});

export type GltfDocument = z.output<typeof documentSchema>;
export type GltfNode = GltfDocument['nodes'][number];
export type Primitive = z.output<typeof primitive>;

export function itemOf<Item>(items: readonly Item[], index: number | undefined, kind: string): Item {
  if (index !== undefined && index < items.length) return items[index];
  throw new InputError(`names ${kind} ${index}, which is not there`);
}

interface Parsed {
  /** With only the primitives that have triangles. */
  gltf: GltfDocument;
  /** The nodes of its one scene that have a mesh. */
  shown: number[];
  parents: Map<number, number>;
  mostTriangles: number;
}

export function parseDocument(json: unknown): Parsed {
  const { data, error } = documentSchema.safeParse(json);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw new InputError(['is not valid glTF 2.0', z.core.toDotPath(path), message].filter(Boolean).join(': '));
  }
  if (data.extensionsRequired.includes('KHR_draco_mesh_compression')) {
    throw new InputError('is compressed with Draco, which cannot be read; export it uncompressed or with meshopt');
  }
  for (const mesh of data.meshes) {
    mesh.primitives = mesh.primitives.filter(
      ({ mode, attributes }) => mode >= TRIANGLES && mode <= FAN && attributes.POSITION !== undefined,
    );
  }
  const parents = new Map(data.nodes.flatMap(({ children }, parent) => children.map((child) => [child, parent])));
  const shown = nodesInScene(data, parents).filter((index) => data.nodes[index].mesh !== undefined);
  return { gltf: data, shown, parents, mostTriangles: countTriangles(data, shown) };
}

/** Depth first. It makes each node's entry in `parents` the one through which the scene reaches it. */
function nodesInScene({ scenes, scene, nodes }: GltfDocument, parents: Map<number, number>): number[] {
  const roots =
    scenes.length > 0 ? itemOf(scenes, scene, 'scene').nodes : [...nodes.keys()].filter((node) => !parents.has(node));
  for (const root of roots) parents.delete(root);
  const waiting = [...new Set(roots)].reverse();
  const reached = new Set<number>();
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    if (reached.has(index)) throw new InputError(`node ${index} has two parents, or is its own ancestor`);
    reached.add(index);
    for (const child of itemOf(nodes, index, 'node').children.toReversed()) {
      parents.set(child, index);
      waiting.push(child);
    }
  }
  return [...reached];
}

/** Refuses too many before any of them is read. A strip may turn out to have fewer. */
function countTriangles({ nodes, meshes, accessors }: GltfDocument, shown: number[]): number {
  const used = new Set<GltfDocument['accessors'][number]>();
  const countOf = (index?: number): number => {
    const accessor = itemOf(accessors, index, 'accessor');
    used.add(accessor);
    return accessor.count;
  };
  let triangles = 0;
  for (const { mesh, extensions } of shown.map((index) => nodes[index])) {
    const copies = Math.max(1, ...Object.values(extensions?.EXT_mesh_gpu_instancing?.attributes ?? {}).map(countOf));
    for (const { attributes, indices, mode } of itemOf(meshes, mesh, 'mesh').primitives) {
      const vertices = countOf(attributes.POSITION);
      const corners = indices === undefined ? vertices : countOf(indices);
      triangles += copies * (mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(corners - 2, 0));
    }
    checkTriangleCount(triangles, 'at least ');
  }
  if (triangles === 0) throw new InputError('has no triangles; points and lines make no surface');
  // A triangle needs three indices and three vertices at most.
  checkTriangleCount(Math.floor([...used].reduce((sum, { count }) => sum + count, 0) / 6), 'the vertices of ');
  return triangles;
}
