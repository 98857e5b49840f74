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

if (changed(bundle) < Math.max(...['src', 'shaders'].flatMap(filesIn).map(changed))) {
  for (const script of ['install.js', 'bundle-cli.js']) {
    execFileSync('node', [join('scripts', script), bundle], { cwd: root, stdio: ['ignore', 2, 2] });
  }
}

// npm runs scripts in the checkout, but the user's paths are relative to where they typed the command.
if (process.env.npm_lifecycle_event?.startsWith('cli')) process.chdir(process.env.INIT_CWD);
await import(pathToFileURL(bundle).href);
