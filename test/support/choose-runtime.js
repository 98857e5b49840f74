// vite.config.ts runs this before any test. It may start the test runner again: under Deno where Dawn does not load,
// and under Deno with SwiftShader where that has no adapter. A worker would be too late for either.
import { findAdapter } from '../../src/cli/adapter';
import { IN_DENO, useDenoIfNeeded } from '../../src/cli/deno';

await (IN_DENO ? findAdapter() : useDenoIfNeeded());
