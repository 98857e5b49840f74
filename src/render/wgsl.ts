import { wgsl, wgslFn } from 'three/tsl';
import type { Node } from 'three/webgpu';

type Inputs = Record<string, Node | number>;

/** Calls the first function of a WGSL file from a node material, by argument name. It may use those in `libraries`. */
export function shaderFunction<Type extends string>(
  source: string,
  ...libraries: string[]
): (inputs: Inputs) => Node<Type> {
  const call = wgslFn(
    // Older releases of three.js want the function first.
    source.replace(/^(\/\/.*\r?\n)+/, ''),
    libraries.map((library) => wgsl(library)),
  );
  return (inputs) => call(inputs) as unknown as Node<Type>;
}
