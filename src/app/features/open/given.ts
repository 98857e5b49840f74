import { InputError } from '../../../scene/errors';
import { withCommas } from '../../../scene/numbers';

/** A file that the user gave. The page reads no others. */
export interface Given {
  /** With forward slashes, from the folder or zip that held it. */
  path: string;
  size: number;
  read(): Promise<Uint8Array>;
}

const MOST_FILES = 20_000;

export function checkFileCount(name: string, count: number): void {
  if (count > MOST_FILES) throw new InputError(`${name}: holds over ${withCommas(MOST_FILES)} files`);
}

/** What systems and tools leave in folders: `.DS_Store`, `.git`, `__MACOSX`. */
export const isLitter = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX(\/|$))/.test(path);

function unreadable(path: string): never {
  throw new InputError(`${path}: could not be read; it may have been moved or changed since it was chosen`);
}

export function givenFile(file: File, path = file.webkitRelativePath || file.name): Given {
  const read = async () => new Uint8Array(await file.arrayBuffer().catch(() => unreadable(path)));
  return { path, size: file.size, read };
}

/** The files of a drop, and those in its folders. */
export async function givenByDrop(dropped: readonly (File | FileSystemEntry)[]): Promise<Given[]> {
  const files: Given[] = [];
  const visit = async (entry: FileSystemEntry): Promise<void> => {
    const path = entry.fullPath.slice(1);
    const call = <Value>(start: (done: (value: Value) => void, failed: () => void) => void) =>
      new Promise<Value>(start).catch(() => unreadable(path));
    if (entry.isFile) {
      const file = await call<File>((...then) => (entry as FileSystemFileEntry).file(...then));
      return checkFileCount(path.split('/')[0], files.push(givenFile(file, path)));
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A reader gives about a hundred entries at a time.
    for (let some: FileSystemEntry[] | undefined; some?.length !== 0; ) {
      some = await call<FileSystemEntry[]>((...then) => reader.readEntries(...then));
      for (const inner of some) if (!isLitter(inner.name)) await visit(inner);
    }
  };
  for (const each of dropped) {
    if (each instanceof File) files.push(givenFile(each));
    else await visit(each);
  }
  return files;
}
