import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('../..', import.meta.url));
const SUB_PATH = '/some/sub/path/';

/** Builds the site as `npm run build` does, and serves it on loopback under a sub-path. */
export async function serveSite() {
  const outDir = await mkdtemp(join(tmpdir(), 'spillway-site-'));
  const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: true } };
  await build(config);
  const server = await preview({ ...config, base: SUB_PATH, preview: { host: '127.0.0.1', port: 0 } });
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      await rm(outDir, { recursive: true, force: true });
    },
  };
}
