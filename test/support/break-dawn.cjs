// Preloaded with --require, it makes Dawn's binary fail to load in Node, as it does with too old a system.
const { dlopen } = process;
process.dlopen = (module, path, ...flags) => {
  if (!path.endsWith('dawn.node') || 'Deno' in globalThis) return dlopen.call(process, module, path, ...flags);
  throw Object.assign(new Error("libc.so.6: version `GLIBC_2.34' not found"), { code: 'ERR_DLOPEN_FAILED' });
};
