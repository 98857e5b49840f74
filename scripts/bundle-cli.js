// Bundles the command into the one file named by the first argument. A second names another entry point.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'vite';

const [target, entry = 'src/cli/main.ts'] = process.argv.slice(2);
const { output } = await build({
  configFile: false,
  logLevel: 'error',
  build: { ssr: entry, write: false, rolldownOptions: { output: { codeSplitting: false } } },
  // Its package names no entry point that both Node and Deno can import.
  ssr: { noExternal: ['webgpu-utils'] },
});

// Parallel runs may all be bundling, so the file appears whole or not at all.
mkdirSync(dirname(target), { recursive: true });
writeFileSync(`${target}.${process.pid}`, output[0].code);
renameSync(`${target}.${process.pid}`, target);
