// Builds all that the package holds. npm runs this after `npm ci`, before it packs, and in its own clone of a git URL.
import { execFileSync } from 'node:child_process';

const { env } = process;

// For a git URL npm runs it twice: as it installs the clone's dependencies, and again as it packs the clone.
if (!env.SPILLWAY_INSTALLING && !env._PACOTE_NO_PREPARE_) {
  const onlyPacking = env.npm_package_resolved || !['ci', 'install'].includes(env.npm_command);
  execFileSync(process.execPath, ['scripts/install.js', ...(onlyPacking ? ['--no-browser'] : [])], {
    stdio: 'inherit',
  });
  await import('./package/build.js');
}
