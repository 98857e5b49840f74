import { existsSync, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { formatSnapshot, SNAPSHOT_EXTENSION, type Snapshot } from '../io/snapshot';
import { InputError } from '../scene/errors';
import { significant } from '../scene/numbers';
import { makeFolder, writeWhole } from './files';

/** Checks now that a snapshot can go to `path`, and gives what writes it. A resumed run may replace its `source`. */
export function snapshotWriter(
  path: string,
  force: boolean,
  source: string,
  resumed: boolean,
): (snapshot: Snapshot) => void {
  if (path === '') throw new InputError('--snapshot: needs a file name');
  makeFolder(dirname(path));
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${path}: is a folder, not a file`);
  const isSource = existsSync(path) && resolve(path) === resolve(source);
  if (isSource && !resumed) throw new InputError(`${path}: is the scene itself; give --snapshot another name`);
  if (existsSync(path) && !force && !isSource)
    throw new InputError(`${path}: already exists; choose another name, or replace it with --force`);
  return (snapshot) => writeWhole(path, formatSnapshot(snapshot));
}

/** Saves the last good state beside the frames, or else in a temporary folder, and gives an error that says where. */
export function withLastGood(message: string, lastGood: Snapshot, folder?: string): Error {
  const path = join(folder ?? mkdtempSync(join(tmpdir(), 'spillway-')), `last-good${SNAPSHOT_EXTENSION}`);
  writeWhole(path, formatSnapshot(lastGood));
  const time = significant(lastGood.state.time, 3);
  return new Error(`${message} The last good state, at ${time} s, is in ${path}: run that with --set to go on.`);
}
