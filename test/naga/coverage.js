const FILES = import.meta.glob('../../shaders/**/*.wgsl', { query: '?raw', import: 'default', eager: true });

/** naga has no subgroups, so test/gpu/subgroups.slow.test.js runs those. */
const forNaga = ([, source]) => !source.includes('enable subgroups;');

/** Joining renumbers bindings, and three.js lays a function's heading out anew. */
const bare = (code) => code.replace(/\/\/.*|@binding\(\d+\)|\s+/g, '');
const entryPointsIn = (code) =>
  [...code.matchAll(/@(?:compute|vertex|fragment)\b[^{]*?\bfn (\w+)/g)].map(([, name]) => name);

/** Notes every pipeline that the device is asked for. `missing` names the files and entry points that were in none. */
export function watchPipelines(device) {
  const codeOf = new WeakMap();
  const stages = [];
  const after = (method, note) => {
    const original = device[method].bind(device);
    device[method] = (descriptor) => {
      const made = original(descriptor);
      note(descriptor, made);
      return made;
    };
  };
  after('createShaderModule', ({ code }, module) => codeOf.set(module, bare(code)));
  for (const kind of ['Compute', 'Render']) {
    for (const method of [`create${kind}Pipeline`, `create${kind}PipelineAsync`]) {
      after(method, ({ compute, vertex, fragment }) => stages.push(...[compute, vertex, fragment].filter(Boolean)));
    }
  }

  return {
    stages,
    missing: () =>
      Object.entries(FILES)
        .filter(forNaga)
        .flatMap(([path, source]) => {
          const [name, text] = [path.replace('../../', ''), bare(source)];
          const users = stages.filter(({ module }) => codeOf.get(module).includes(text));
          if (users.length === 0) return [name];
          const unused = entryPointsIn(source).filter((each) => !users.some(({ entryPoint }) => entryPoint === each));
          return unused.map((entryPoint) => `${entryPoint} in ${name}`);
        }),
  };
}
