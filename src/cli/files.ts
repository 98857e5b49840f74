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
import { basename, dirname, join, resolve } from 'node:path';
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
export function onUserPath<Result>(path: string, operation: () => Result): Result {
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

/** Checks that `--option` may write a file, and makes its folder. The scene's own file is never replaced. */
export function checkOutput(option: string, path: string, force: boolean, scenePath: string, use = 'replace it'): void {
  if (path === '') throw new InputError(`--${option}: needs a file name`);
  makeFolder(dirname(path));
  const stats = onUserPath(path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory() || /[\\/]$/.test(path)) throw new InputError(`${path}: is a folder, not a file`);
  if (stats && isSamePath(path, scenePath))
    throw new InputError(`${path}: is the scene itself; give --${option} another name`);
  if (stats && !force) throw new InputError(`${path}: already exists; choose another name, or ${use} with --force`);
}

export const isSamePath = (a: string, b: string): boolean => resolve(a) === resolve(b);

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
