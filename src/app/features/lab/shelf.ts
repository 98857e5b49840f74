import { formatLabFile, parseLabFile } from '../../../io/lab/files';
import type { LabFile } from '../../../measure/results';

const PREFIX = 'spillway.lab.';

/**
 * The recordings and comparisons. Memory holds them all, and the browser's storage as many as it will: each under a key
 * of its own, so that two tabs do not overwrite each other's.
 */
export class Shelf {
  private readonly keys = new Map<LabFile, string>();

  /** `storage` may throw, as `localStorage` does where it is forbidden. */
  constructor(
    private readonly storage: () => Storage,
    private readonly onTrouble: (message: string) => void,
  ) {
    this.attempt('This browser forbids storage, so the lab keeps nothing after a reload. Save as JSON instead.', () => {
      for (const key of Object.keys(storage())) if (key.startsWith(PREFIX)) this.restore(key);
    });
  }

  /** The newest first. */
  get files(): LabFile[] {
    return [...this.keys.keys()].sort((a, b) => b.date.localeCompare(a.date));
  }

  /** Adds a file, or stores it again after a change. */
  put(file: LabFile): void {
    const key = this.keys.get(file) ?? PREFIX + crypto.randomUUID();
    this.keys.set(file, key);
    const trouble = `The browser’s storage is full or forbidden. “${file.name}” lasts until a reload; save it as JSON.`;
    this.attempt(trouble, () => this.storage().setItem(key, formatLabFile(file)));
  }

  remove(file: LabFile): void {
    const key = this.keys.get(file) ?? PREFIX;
    this.keys.delete(file);
    this.attempt('The browser’s storage could not be changed.', () => this.storage().removeItem(key));
  }

  /** What cannot be read stays in storage, since a newer Spillway may have written it. */
  private restore(key: string): void {
    try {
      this.keys.set(parseLabFile(this.storage().getItem(key) ?? '', `Stored item ${key}`), key);
    } catch (error) {
      this.onTrouble((error as Error).message);
    }
  }

  private attempt(trouble: string, action: () => void): void {
    try {
      action();
    } catch {
      this.onTrouble(trouble);
    }
  }
}
