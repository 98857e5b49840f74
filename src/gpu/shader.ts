import { makeShaderDataDefinitions, type ShaderDataDefinitions, type StructDefinition } from 'webgpu-utils';

/** Values that a shader sees as `const` declarations. A number is written as it prints, so 2 is an integer. */
export type Constants = Record<string, number | boolean>;

const DIRECTIVE = /^enable \w+;$/gm;

/**
 * Joins WGSL files into one module. Each file numbers its own bindings from 0 in group 0; they are renumbered here and
 * bound by name. Directives move to the top, where WGSL wants them.
 */
export function compose(sources: readonly string[], constants: Constants = {}): string {
  const declarations = Object.entries(constants).map(([name, value]) => `const ${name} = ${value};`);
  let binding = 0;
  const code = [...new Set(sources)].join('\n').replace(/@binding\(\d+\)/g, () => `@binding(${binding++})`);
  return [...(code.match(DIRECTIVE) ?? []), ...declarations, code.replace(DIRECTIVE, '')].join('\n');
}

// webgpu-utils reads this global, and struct layouts are wanted at import time: before Node has WebGPU, or in a browser
// that has none and must live to say so.
if (!('GPUShaderStage' in globalThis))
  Object.assign(globalThis, { GPUShaderStage: { VERTEX: 1, FRAGMENT: 2, COMPUTE: 4 } });

const reflections = new Map<string, ShaderDataDefinitions>();

function reflect(code: string): ShaderDataDefinitions {
  const known = reflections.get(code) ?? makeShaderDataDefinitions(code);
  reflections.set(code, known);
  return known;
}

/** The layout of a struct, read from the WGSL that declares it. */
export function structOf(source: string, name: string, constants: Constants = {}): StructDefinition {
  // Structs alone, since the rest of a file may use names that other files declare.
  const structs = source.match(/^struct [^}]*\}/gm) ?? [];
  const struct = reflect(compose(structs, constants)).structs[name];
  if (!struct) throw new Error(`The shader declares no struct ${name}`);
  return struct;
}
