// Installs the dependencies when they are missing or older than their lock file, so that a fresh clone needs one command.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function install(folder) {
  if (changed(join(folder, 'node_modules/.package-lock.json')) >= changed(join(folder, 'package-lock.json'))) return;
  // npm's report goes to standard error, which keeps the output of `npm run -s cli` clean. The variable tells
  // prepare.js that it is run from here.
  const env = { ...process.env, SPILLWAY_INSTALLING: '1' };
  execSync('npm ci --include=dev --no-dry-run --no-global --prefix .', { cwd: folder, env, stdio: ['ignore', 2, 2] });
}

install('.');
// The tests' browser is a package apart, since an install from a git URL downloads all that the root's package names.
if (process.platform === 'linux' && process.arch === 'x64' && !process.argv.includes('--no-browser')) install('test');
