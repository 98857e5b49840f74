import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { defineConfig, type Plugin } from 'vitest/config';

if (process.env.VITEST && !process.env.VITEST_WORKER_ID) await runnerImport('./test/support/choose-runtime.js');

/** Tests that run only in the mode of their name. */
const APART: Record<string, string> = Object.fromEntries(
  ['slow', 'package', 'firefox'].map((mode) => [mode, `test/**/*.${mode}.test.js`]),
);

// Built from its sources, three.js splits by class, so what only the editor or a loader needs stays out of the first load.
const THREE_SOURCES = Object.entries({ '': 'Three', '/webgpu': 'Three.WebGPU', '/tsl': 'Three.TSL' }).map(
  ([entry, file]) => ({ find: new RegExp(`^three${entry}$`), replacement: `three/src/${file}.js` }),
);

// The page needs WebGPU anyway, and three.js's fallback would be a twentieth of its first load.
const NO_WEBGL = {
  find: '../webgl-fallback/WebGLBackend.js',
  replacement: 'three/src/renderers/webgpu/WebGPUBackend.js',
};

// Nor does it use three.js's lights, tone mapping or lit materials, which its renderer would otherwise bring along.
const FEW_MATERIALS = {
  find: './nodes/StandardNodeLibrary.js',
  replacement: fileURLToPath(new URL('src/render/unlit-library.ts', import.meta.url)),
};

/** The site's shaders go without their comments and indentation. Their lines keep their numbers. */
const leanShaders: Plugin = {
  name: 'lean-shaders',
  apply: 'build',
  enforce: 'pre',
  load: {
    filter: { id: /\.wgsl\?raw$/ },
    async handler(id) {
      const source = await readFile(id.replace('?raw', ''), 'utf8');
      return `export default ${JSON.stringify(source.replace(/ *\/\/.*|^ +/gm, ''))};`;
    },
  },
};

export default defineConfig(({ command, mode }) => ({
  base: './',
  plugins: [leanShaders],
  resolve: { alias: command === 'build' ? [...THREE_SOURCES, NO_WEBGL, FEW_MATERIALS] : [] },
  // In kB, before compression. three.js alone is most of it.
  build: { chunkSizeWarningLimit: 1400, license: { fileName: 'licences.md' } },
  // As modules, so that a worker loads only the reader that a file needs.
  worker: { format: 'es' },
  test: {
    include: [APART[mode] ?? 'test/**/*.test.js'],
    exclude: ['test/node_modules/**', ...(mode in APART ? [] : Object.values(APART))],
    globalSetup: 'test/support/scratch.js',
    // A software adapter can use every core, but compiling shaders and checking results use one.
    maxWorkers: 2,
    // A worker's files share one device, and with it the compiled pipelines.
    isolate: false,
    testTimeout: mode === 'slow' ? 600_000 : 180_000,
    hookTimeout: 180_000,
  },
}));
