import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the workers of a run a folder, `TEST_SCRATCH`, for what they make once and share. */
export default function makeScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-tests-'));
  process.env.TEST_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
