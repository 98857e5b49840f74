import * as z from 'zod';
import { InputError } from '../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../scene/limits';

const [TRIANGLES, FAN] = [4, 6];

const whole = z.int().min(0);
const numbers = (length: number) => z.array(z.number()).length(length).optional();
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const range = { buffer: whole, byteOffset: whole.default(0), byteLength: whole };
const sparsePart = z.object({ bufferView: whole, byteOffset: whole.optional(), componentType: whole.optional() });
/** The loader logs an accessor that has no bounds. They are not used. */
const bound = z.array(z.number()).catch([0, 0, 0]);

const meshopt = z
  .object({ ...range, byteStride: whole, count: whole, mode: z.string(), filter: z.string().optional() })
  .refine(({ count, byteStride }) => count * byteStride <= LIMITS.meshBytes, 'unpacks to more than the limit')
  .optional();

const primitive = z.object({
  attributes: z.object({ POSITION: whole.optional() }),
  indices: whole.optional(),
  mode: whole.default(TRIANGLES),
});

const instancing = z.object({
  attributes: z.object({ TRANSLATION: whole.optional(), ROTATION: whole.optional(), SCALE: whole.optional() }),
});

/** The part of glTF 2.0 that places triangles. Parsing drops the rest: materials, textures, skins and animations. */
const documentSchema = z.object({
  asset: z.object({ version: z.string().regex(/^2\./, 'must be 2.0') }),
  extensionsRequired: list(z.string()),
  scene: whole.default(0),
  scenes: list(z.object({ nodes: list(whole) })),
  nodes: list(
    z.object({
      mesh: whole.optional(),
      children: list(whole),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
      extensions: z.object({ EXT_mesh_gpu_instancing: instancing.optional() }).optional(),
    }),
  ),
  meshes: list(z.object({ primitives: z.array(primitive) })),
  accessors: list(
    z.object({
      bufferView: whole.optional(),
      byteOffset: whole.optional(),
      componentType: whole,
      normalized: z.boolean().optional(),
      count: whole,
      type: z.string(),
      min: bound,
      max: bound,
      sparse: z.object({ count: whole, indices: sparsePart, values: sparsePart }).optional(),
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

export function itemOf<Item>(items: readonly Item[], index: number | undefined, kind: string): Item {
  if (index !== undefined && index < items.length) return items[index];
  throw new InputError(`names ${kind} ${index}, which is not there`);
}

/** The document's one scene, with only its triangles, counted before any of them is read. */
export function trianglesOnly(json: unknown): GltfDocument {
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
  const roots = data.scenes.length > 0 ? itemOf(data.scenes, data.scene, 'scene').nodes : rootsOf(data);
  checkCounts(data, roots);
  return { ...data, extensionsRequired: [], scene: 0, scenes: [{ nodes: roots }] };
}

function rootsOf({ nodes }: GltfDocument): number[] {
  const children = new Set(nodes.flatMap((node) => node.children));
  return [...nodes.keys()].filter((index) => !children.has(index));
}

function checkCounts({ nodes, meshes, accessors }: GltfDocument, roots: number[]): void {
  const used = new Set<GltfDocument['accessors'][number]>();
  const countOf = (index?: number): number => {
    const accessor = itemOf(accessors, index, 'accessor');
    used.add(accessor);
    return accessor.count;
  };
  const reached = new Set(roots);
  let triangles = 0;
  for (const index of reached) {
    const { children, mesh, extensions } = itemOf(nodes, index, 'node');
    for (const child of children) {
      if (reached.has(child)) throw new InputError(`node ${child} has two parents, or is its own ancestor`);
      reached.add(child);
    }
    if (mesh === undefined) continue;
    const copies = Math.max(1, ...Object.values(extensions?.EXT_mesh_gpu_instancing?.attributes ?? {}).map(countOf));
    for (const { attributes, indices, mode } of itemOf(meshes, mesh, 'mesh').primitives) {
      const vertices = countOf(attributes.POSITION);
      const corners = indices === undefined ? vertices : countOf(indices);
      if (corners < 3) throw new InputError(`mesh ${mesh} has a part with fewer than three corners`);
      triangles += copies * (mode === TRIANGLES ? Math.floor(corners / 3) : corners - 2);
    }
    checkTriangleCount(triangles, 'at least ');
  }
  if (triangles === 0) throw new InputError('has no triangles; points and lines make no surface');
  // A triangle needs three indices and three vertices at most.
  checkTriangleCount(Math.floor([...used].reduce((sum, { count }) => sum + count, 0) / 6), 'the vertices of ');
}
