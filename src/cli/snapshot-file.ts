import { existsSync, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { formatSnapshot, SNAPSHOT_EXTENSION, type Snapshot } from '../io/snapshot';
import type { BlowUp } from '../measure/runner';
import { InputError } from '../scene/errors';
import { significant } from '../scene/numbers';
import type { Scene } from '../scene/schema';
import { makeFolder, writeWhole } from './files';

/** Checks now that a snapshot can go to `path`, and gives what writes it. A run may replace the one it `resumed`. */
export function snapshotWriter(path: string, force: boolean, resumed?: string): (snapshot: Snapshot) => void {
  if (path === '') throw new InputError('--snapshot: needs a file name');
  makeFolder(dirname(path));
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${path}: is a folder, not a file`);
  const isResumed = resumed !== undefined && resolve(path) === resolve(resumed);
  if (existsSync(path) && !force && !isResumed)
    throw new InputError(`${path}: already exists; choose another name, or replace it with --force`);
  return (snapshot) => writeWhole(path, formatSnapshot(snapshot));
}

/** Saves the last good state beside the frames, or else in a temporary folder, and gives an error that says where. */
export function withLastGood({ message, lastGood }: BlowUp, scene: Scene, folder?: string): Error {
  const path = join(folder ?? mkdtempSync(join(tmpdir(), 'spillway-')), `last-good${SNAPSHOT_EXTENSION}`);
  writeWhole(path, formatSnapshot({ scene, state: lastGood }));
  const time = significant(lastGood.time, 3);
  return new Error(`${message} The last good state, at ${time} s, is in ${path}: run that with --set to go on.`);
}
