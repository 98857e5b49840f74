// Builds and runs every shader under Deno, whose WGSL compiler, naga, is Firefox's. The device has WebGPU's default
// limits. `npm run test:naga` bundles and starts it; words after `--` choose the cases whose names hold them all.
import process from 'node:process';
import { findAdapter } from '../../src/cli/adapter';
import { watchPipelines } from './coverage';
import { PARTS } from './parts';
import { STEPS } from './steps';

const device = await (await findAdapter()).requestDevice();
const pipelines = watchPipelines(device);
const words = process.argv.slice(2);
const faults = [];

// three.js catches its pipelines' errors in scopes of its own, and only logs them.
const log = console.error;
console.error = (...parts) => faults.push(parts.join(' '));

for (const [name, run] of Object.entries({ ...PARTS, ...STEPS })) {
  if (!words.every((word) => name.includes(word))) continue;
  const [started, known] = [performance.now(), faults.length];
  device.pushErrorScope('internal');
  device.pushErrorScope('validation');
  await run(device).catch((error) => faults.push(error.stack ?? String(error)));
  await device.queue.onSubmittedWorkDone();
  for (const error of [await device.popErrorScope(), await device.popErrorScope()]) {
    if (error) faults.push(error.message);
  }
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  log(
    faults.length > known ? 'FAILED' : 'ok',
    `${seconds} s`,
    name,
    ...faults.slice(known).map((fault) => `\n${fault}`),
  );
}

const missing = words.length > 0 ? [] : pipelines.missing();
for (const name of missing) log(`FAILED: no case in test/naga/ compiles ${name}`);
if (pipelines.stages.length === 0) faults.push('No case was chosen');
log(`${pipelines.stages.length} shader stages, ${faults.length + missing.length} faults`);
device.destroy();
process.exit(faults.length + missing.length > 0 ? 1 : 0);
