import { baseName, type ReadFile } from '../../../io/paths';
import { InputError } from '../../../scene/errors';
import { checkFileSize, LIMITS } from '../../../scene/limits';
import type { Given } from './given';
import { bestMatch } from './match';

/** One attempt to read a scene or a mesh from the given files, and what it came across. */
export class Reading {
  /** By the paths that were asked for. */
  readonly bytes = new Map<string, Uint8Array>();
  readonly warnings: string[] = [];
  /** The last path asked for, if no file fits it. */
  missing?: string;
  private readonly served = new Map<Given, string>();

  constructor(
    private readonly files: readonly Given[],
    readonly signal?: AbortSignal,
  ) {}

  readonly read: ReadFile = async (path) => {
    this.signal?.throwIfAborted();
    const match = bestMatch(path, this.files);
    this.missing = match ? undefined : path;
    if (!match) throw new InputError(`${path}: is not among the files that were given`);
    const { file, rivals } = match;
    checkFileSize(file.path, file.size, LIMITS.meshBytes);
    if (!this.bytes.has(path)) {
      const other = this.served.get(file);
      if (other) this.warnings.push(`${file.path} was taken for both ${other} and ${path}`);
      if (rivals.length > 0) {
        this.warnings.push(`${baseName(path)}: ${file.path} was taken, but ${rivals[0].path} fits as well`);
      }
      this.served.set(file, path);
    }
    const bytes = this.bytes.get(path) ?? (await file.read());
    this.bytes.set(path, bytes);
    return bytes;
  };
}
