import { isMeshFile } from '../../../io/mesh-files';
import { baseName, extensionOf } from '../../../io/paths';
import type { Mesh } from '../../../scene/mesh';

/** A mesh's file as it came, first, and then any that it refers to, by their paths from its folder. */
export type Original = [path: string, bytes: Uint8Array][];

const originals = new WeakMap<Mesh, Original>();

export const originalOf = (mesh: Mesh): Original | undefined => originals.get(mesh);

/** `read` has the files that were read along with the mesh, by path, and no scene file. */
export function keepOriginal(mesh: Mesh, path: string, read: ReadonlyMap<string, Uint8Array>): void {
  const bytes = read.get(path);
  const name = baseName(path);
  const folder = path.slice(0, -name.length);
  const buffers = /^gl(tf|b)$/.test(extensionOf(path)) ? [...read].filter(([other]) => !isMeshFile(other)) : [];
  const inFolder = ([other]: Original[number]) =>
    other.startsWith(folder) && !/^\/|\.\.\/|:/.test(other.slice(folder.length));
  // With a buffer elsewhere, the file would not work in another place.
  if (!bytes || !buffers.every(inFolder)) return;
  originals.set(mesh, [
    [name, bytes],
    ...buffers.map(([other, data]): Original[number] => [other.slice(folder.length), data]),
  ]);
}
