// Renders the gallery's thumbnails; see docs/page.md. The source imports WGSL as text, so it is bundled first.
import { execFileSync } from 'node:child_process';
import { build } from 'vite';

const outDir = 'build/thumbnails';
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { ssr: 'scripts/thumbnails/render.js', outDir, rolldownOptions: { output: { codeSplitting: false } } },
  ssr: { noExternal: ['webgpu-utils'] },
});

// Without a GPU, Deno on lavapipe is several times faster than Node on SwiftShader.
const deno = ['deno', 'run', '-A', '--no-lock', '--unstable-webgpu'];
execFileSync('npx', [...deno, `${outDir}/render.js`, ...process.argv.slice(2)], { stdio: 'inherit' });
