import { Buffer } from 'node:buffer';
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { folded } from '../io/paths';
import { decodeText } from '../io/text';
import { InputError } from '../scene/errors';
import { checkFileSize, LIMITS } from '../scene/limits';

const PIECE_BYTES = 65_536;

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

/**
 * A path as Windows and macOS would find it, where it does not exist as written: with either separator, in any case,
 * and with accents composed or not.
 */
function found(path: string): string {
  if (existsSync(path)) return path;
  const plain = path.replaceAll('\\', '/');
  if (dirname(plain) === plain) return path;
  const folder = found(dirname(plain));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return path;
  const names = ['..', ...readdirSync(folder)].filter((name) => folded(name) === folded(basename(plain)));
  return names.length === 1 ? join(folder, names[0]) : path;
}

/** A pipe or a device has no size to ask for, so the limit is also kept while reading. */
function readBytes(path: string, limit: number): Uint8Array {
  const file = onUserPath(path, () => openSync(found(path), 'r'));
  try {
    const pieces: Uint8Array[] = [];
    const { size } = fstatSync(file);
    for (let total = 0, length = -1; length !== 0; total += length) {
      checkFileSize(path, Math.max(size, total), limit);
      const piece = new Uint8Array(Math.max(size - total, PIECE_BYTES));
      length = onUserPath(path, () => readSync(file, piece));
      if (length > 0) pieces.push(piece.subarray(0, length));
    }
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  } finally {
    closeSync(file);
  }
}

export const readText = (path: string): string => decodeText(readBytes(path, LIMITS.textBytes));

/** For scenes, meshes and whatever else is read as bytes. */
export async function readFile(path: string, limit: number = LIMITS.meshBytes): Promise<Uint8Array> {
  return readBytes(path, limit);
}

/** Level by level, since Node's recursive `mkdir` never returns where a folder cannot be made, as in /proc. */
export function makeFolder(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  onUserPath(path, () => {
    try {
      mkdirSync(path);
    } catch (error) {
      if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
    }
  });
}

/** Writes a file whole or not at all. Given in pieces, it need not fit in memory. */
export function writeWhole(path: string, content: string | Iterable<string | Uint8Array>): void {
  const partial = join(dirname(path), `.${basename(path)}.partial`);
  const file = onUserPath(path, () => openSync(partial, 'w'));
  try {
    try {
      for (const piece of typeof content === 'string' ? [content] : content) writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}
