import { expect, test } from 'vitest';
import { formatLabFile, parseLabFile } from '../../src/io/lab/files';
import { compareBuilders } from '../../src/measure/builders/compare';
import { withMeshes } from '../../src/scene/mesh';
import { cube } from '../bvh/meshes';
import { device, failOnGpuErrors } from '../support/gpu';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

const obstacle = { shape: 'mesh', file: 'cube.stl', position: [6, 1, 2] };
const scene = withMeshes(await builtIn('dam-break', { particles: 300, obstacles: [obstacle, obstacle] }), [
  ['cube.stl', { triangles: cube() }],
]);
const options = { device, adapter: { description: 'test', software: true }, scene, repeats: 2 };

test('the builders take turns on each of the scene’s own meshes, and the result is a lab file', async () => {
  const turns = [];
  const result = await compareBuilders({ ...options, onProgress: ({ variant }) => turns.push(variant.slice(10)) });
  expect(turns).toEqual(['lbvh', 'ploc', 'lbvh', 'ploc', 'ploc', 'lbvh']);
  const { meshes } = parseLabFile(formatLabFile(result), 'result');
  expect(meshes).toMatchObject([
    { name: 'cube.stl', triangles: 192, builders: [{ builder: 'lbvh' }, { builder: 'ploc' }] },
  ]);
});

test('a count of triangles asks for generated meshes, and the comparison can be cancelled', async () => {
  const stop = new AbortController();
  const onProgress = ({ variant }) => stop.abort(new Error(variant));
  await expect(compareBuilders({ ...options, triangles: 100, signal: stop.signal, onProgress })).rejects.toThrow(
    'knot, lbvh',
  );
});
