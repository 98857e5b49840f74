// Runs the command from a checkout, in Node or Deno. The source imports WGSL as text, so it is bundled first.
import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const bundle = join(root, 'build/cli/spillway.js');
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name));
const newest = (...folders) => Math.max(...folders.flatMap(filesIn).map(changed));
const node = (...args) => execFileSync('node', args, { cwd: root, stdio: ['ignore', 2, 2] });

const sources = newest('src', 'shaders');
if (changed(bundle) < Math.max(sources, changed(join(root, 'package.json')))) {
  node('scripts/install.js');
  node('scripts/bundle-cli.js', bundle);
}
const pageSources = () => Math.max(sources, newest('public'), changed(join(root, 'index.html')));
if (process.argv[2] === 'serve' && changed(join(root, 'dist/index.html')) < pageSources()) {
  node('node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error');
}

// npm runs scripts in the checkout, but the user's paths are relative to where they typed the command.
if (process.env.npm_lifecycle_event?.startsWith('cli')) process.chdir(process.env.INIT_CWD);
await import(pathToFileURL(bundle).href);
