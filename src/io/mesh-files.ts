import { InputError, printable, rethrow } from '../scene/errors';
import { checkFileSize, LIMITS } from '../scene/limits';
import type { Mesh } from '../scene/mesh';
import { extensionOf, type MeshContext, pathBeside, type ReadFile, type Warn } from './paths';

/** Gives loose triangles. */
type Reader = (bytes: Uint8Array, context: MeshContext) => Float32Array | Promise<Float32Array>;

export const MESH_EXTENSIONS = ['stl', 'obj', 'ply', 'gltf', 'glb'] as const;
type Extension = (typeof MESH_EXTENSIONS)[number];

const gltf = async () => (await import('./meshes/gltf/read')).readGltf;

const READERS: Record<Extension, () => Promise<Reader>> = {
  stl: async () => (await import('./meshes/stl')).readStl,
  obj: async () => (await import('./meshes/obj')).readObj,
  ply: async () => (await import('./meshes/ply')).readPly,
  gltf,
  glb: gltf,
};

export const isMeshFile = (name: string): boolean => MESH_EXTENSIONS.includes(extensionOf(name) as Extension);

/** Reads the triangles of an STL, OBJ, PLY, glTF or GLB file, and nothing else of it. Warnings start with `path`. */
export async function readMesh(path: string, read: ReadFile, warn?: Warn): Promise<Mesh> {
  if (!isMeshFile(path)) {
    throw new InputError(`${path}: is not a kind of mesh that can be read; use ${MESH_EXTENSIONS.join(', ')}`);
  }
  const bytes = await read(path);
  checkFileSize(path, bytes.length, LIMITS.meshBytes);
  if (bytes.length === 0) throw new InputError(`${path}: is empty`);
  const reader = await READERS[extensionOf(path) as Extension]();
  try {
    const triangles = await reader(bytes, {
      read: async (file) => read(pathBeside(path, file)),
      warn: (message) => warn?.(printable(`${path}: ${message}`)),
    });
    checkTriangles(triangles);
    return { triangles };
  } catch (error) {
    return rethrow(path, error);
  }
}

function checkTriangles(triangles: Float32Array): void {
  if (triangles.length === 0) throw new InputError('has no triangles');
  const bad = triangles.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`triangle ${Math.floor(bad / 9) + 1} has a corner that is not a finite number`);
  if (triangles.every((value, at) => value === triangles[at % 3])) {
    throw new InputError('has no size: all its corners are at one point');
  }
}
