// The page goes to dist/, and the rest of the package to build/bin/ and build/lib/.
import { chmodSync } from 'node:fs';
import { build } from 'vite';
import { writeTypes } from './types.js';

const ENTRIES = { index: 'src/index.ts', solver: 'src/library/solver.ts' };

/** The licences of what is bundled go with each bundle. */
const common = { license: { fileName: 'licences.md' }, copyPublicDir: false, minify: false, target: 'es2022' };
const bundle = (options, more) =>
  build({ configFile: false, logLevel: 'error', build: { ...common, ...options }, ...more });

await build({ logLevel: 'error' });

// It brings its own three.js, for DTVS and the mesh loaders, in chunks that load when they are wanted.
const output = {
  entryFileNames: 'spillway.js',
  chunkFileNames: '[name]-[hash].js',
  postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
};
await bundle(
  { ssr: 'src/cli/main.ts', outDir: 'build/bin', minify: true, rolldownOptions: { output } },
  { ssr: { noExternal: true, external: ['webgpu'] } },
);
chmodSync('build/bin/spillway.js', 0o755);

await bundle({
  lib: { entry: ENTRIES, formats: ['es'] },
  outDir: 'build/lib',
  rolldownOptions: { external: /^three($|\/)/ },
});
writeTypes(Object.values(ENTRIES), 'build/lib/types');
