import { InputError, shown } from '../scene/errors';

/** Gives a file's bytes. It throws `InputError` for a missing file. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

/** Tells the user of something in a file that was read all the same. */
export type Warn = (message: string) => void;

/** What a mesh's reader is given beside the bytes. Paths are relative to the mesh, and messages leave out its name. */
export interface MeshContext {
  read: ReadFile;
  warn: Warn;
}

export const baseName = (path: string): string => path.slice(path.replaceAll('\\', '/').lastIndexOf('/') + 1);

/** In lower case, without its dot. */
export const extensionOf = (path: string): string => path.match(/\.([^./\\]+)$/)?.[1].toLowerCase() ?? '';

/** A file's name without its folder or its extension. */
export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '');

/** The title of a scene that its file does not name. */
export const titleOf = (path: string): string => (stemOf(path) || baseName(path)).slice(0, 200);

/** Names that differ only in case, or in how accents are composed, are one name on many disks. */
export const folded = (path: string): string => path.normalize('NFC').toLowerCase();

/** The path of a file that another file names, with forward slashes. It is never an address on another machine. */
export function pathBeside(owner: string, file: string): string {
  const named = file.replaceAll('\\', '/').replace(/^ +/, '');
  if (/\p{Cc}/u.test(named)) {
    throw new InputError(`${shown(file)} holds a control character; a backslash must be doubled, or / will do`);
  }
  if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(named)) {
    throw new InputError(`${shown(file)} is not a path to a file; nothing is fetched from an address`);
  }
  if (/^(\/|[a-z]:)/i.test(named)) return named;

  // A library's caller may give the scene's own address, and ".." must not lead off its host.
  const root = owner.match(/^([a-z][a-z\d+.-]+:)?\/\/[^/]*\//i)?.[0] ?? '';
  const parts = owner.slice(root.length).split(/[/\\]/).slice(0, -1);
  for (const part of named.split('/')) {
    if (part === '..' && !['', '.', '..', undefined].includes(parts.at(-1))) parts.pop();
    else if (part !== '.' && part !== '' && !(part === '..' && root)) parts.push(part);
  }
  const path = root + parts.join('/');
  // Without its folder, "./https:/host" would be an address.
  return path.includes(':') && !owner.includes(':') && !path.startsWith('/') ? `./${path}` : path;
}
