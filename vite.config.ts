import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.js';

export default defineConfig(({ mode }) => ({
  base: './',
  // In kB, before compression. three.js alone is most of it.
  build: { chunkSizeWarningLimit: 1400, license: { fileName: 'licences.md' } },
  test: {
    include: [mode === 'slow' ? SLOW : 'test/**/*.test.js'],
    exclude: ['test/node_modules/**', ...(mode === 'slow' ? [] : [SLOW])],
    // A software adapter can use every core, but compiling shaders and checking results use one.
    maxWorkers: 2,
    // A worker's files share one device, and with it the compiled pipelines.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
