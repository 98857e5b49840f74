import { expect, test } from 'vitest';
import { shaderFunction } from '../../src/render/wgsl';

test.each(['\n', '\r\n'])('three.js gets a shader’s function first, with lines that end in %j', (ending) => {
  const source = ['// Doubles (a number).', '// Nothing else.', 'fn twice(x: f32) -> f32 { return 2 * x; }'];
  expect(shaderFunction(source.join(ending))({ x: 1 }).functionNode.code).toBe(source[2]);
});
