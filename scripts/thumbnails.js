// Renders the gallery's thumbnails; see docs/rendering.md. The source imports WGSL as text, so it is bundled first.
import { execFileSync } from 'node:child_process';

const bundle = 'build/thumbnails/render.js';
execFileSync(process.execPath, ['scripts/bundle-cli.js', bundle, 'scripts/thumbnails/render.js'], { stdio: 'inherit' });

// Without a GPU, Deno on lavapipe is several times faster than Node on SwiftShader.
const deno = ['deno', 'run', '-A', '--no-lock', '--unstable-webgpu'];
execFileSync('npx', [...deno, bundle, ...process.argv.slice(2)], { stdio: 'inherit' });
