// Installs the dependencies when they are missing or older than the lock file, so that a fresh clone needs one command.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  // npm's report goes to standard error, which keeps the output of `npm run -s cli` clean.
  execSync('npm ci --include=dev', { stdio: ['ignore', 2, 2] });
}
