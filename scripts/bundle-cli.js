// Bundles the command into the one file named by the first argument.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'vite';

const target = process.argv[2];
const { output } = await build({
  configFile: false,
  logLevel: 'error',
  build: { ssr: 'src/cli/main.ts', write: false, rolldownOptions: { output: { codeSplitting: false } } },
  // Its package names no entry point that both Node and Deno can import.
  ssr: { noExternal: ['webgpu-utils'] },
});

// Parallel runs may all be bundling, so the file appears whole or not at all.
mkdirSync(dirname(target), { recursive: true });
writeFileSync(`${target}.${process.pid}`, output[0].code);
renameSync(`${target}.${process.pid}`, target);
