import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../io/text';
import { InputError } from '../scene/errors';

const LARGEST_TEXT_BYTES = 100e6;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
  EEXIST: 'is a file, not a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** Runs a file operation on a path that the user gave, and reports its failure as theirs. */
function onUserPath<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
}

export function readText(path: string): string {
  return onUserPath(path, () => {
    if (statSync(path).size > LARGEST_TEXT_BYTES) throw new Error(`is larger than ${LARGEST_TEXT_BYTES / 1e6} MB`);
    return decodeText(readFileSync(path));
  });
}

export function makeFolder(path: string): void {
  onUserPath(path, () => mkdirSync(path, { recursive: true }));
}

/** Writes a file whole or not at all. Given in pieces, it need not fit in memory. */
export function writeWhole(path: string, content: string | Iterable<string | Uint8Array>): void {
  const partial = join(dirname(path), `.${basename(path)}.partial`);
  const file = onUserPath(path, () => openSync(partial, 'w'));
  try {
    for (const piece of typeof content === 'string' ? [content] : content) writeFileSync(file, piece);
    closeSync(file);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}
