import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatSnapshot, SNAPSHOT_EXTENSION, type Snapshot } from '../io/snapshot';
import { significant } from '../scene/numbers';
import { checkOutput, isSamePath, writeWhole } from './files';

/** Checks now that a snapshot can go to `path`, and gives what writes it. A resumed run may replace its `source`. */
export function snapshotWriter(
  path: string,
  force: boolean,
  source: string,
  resumed: boolean,
): (snapshot: Snapshot) => void {
  if (!(resumed && isSamePath(path, source))) checkOutput('snapshot', path, force, source);
  return (snapshot) => writeWhole(path, formatSnapshot(snapshot));
}

/** Saves the last good state beside the frames, or else in a temporary folder, and gives an error that says where. */
export function withLastGood(message: string, lastGood: Snapshot, folder?: string): Error {
  const path = join(folder ?? mkdtempSync(join(tmpdir(), 'spillway-')), `last-good${SNAPSHOT_EXTENSION}`);
  writeWhole(path, formatSnapshot(lastGood));
  const time = significant(lastGood.state.time, 3);
  return new Error(`${message} The last good state, at ${time} s, is in ${path}: run that with --set to go on.`);
}
