import { existsSync, mkdtempSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('../..', import.meta.url));
const SUB_PATH = '/some/sub/path/';

const configFor = (outDir) => ({ root, logLevel: 'error', build: { outDir, emptyOutDir: true } });

/** Builds the site as `npm run build` does, once for all the files of a run. */
async function builtSite() {
  const site = join(process.env.TEST_SCRATCH ?? mkdtempSync(join(tmpdir(), 'spillway-')), 'site');
  if (existsSync(site)) return site;
  // The other worker may be building too, so the folder appears whole or not at all.
  const partial = mkdtempSync(`${site}-`);
  await build(configFor(partial));
  try {
    renameSync(partial, site);
  } catch (error) {
    if (!existsSync(site)) throw error;
  }
  return site;
}

/** Serves the site on loopback under a sub-path. */
export async function serveSite() {
  const config = configFor(await builtSite());
  const server = await preview({ ...config, base: SUB_PATH, preview: { host: '127.0.0.1', port: 0 } });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
