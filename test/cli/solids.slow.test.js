import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Quaternion, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { useCommand } from '../support/command';

const { folder, spillway, textOf, rowsOf } = useCommand();

const obstacles = [
  {
    name: 'crate',
    shape: 'box',
    min: [0.2, 0.7, 0.1],
    max: [0.5, 0.9, 0.3],
    density: 500,
    angularVelocity: [0, 0, 200],
  },
  { shape: 'sphere', center: [0.8, 0.5, 0.2], radius: 0.1, motion: { amplitude: [0, 0.1, 0], period: 0.8 } },
];
const pool = { tank: { size: [1, 1, 0.4] }, blocks: [{ min: [0, 0, 0], max: [1, 0.2, 0.4] }], spacing: 0.1 };
writeFileSync(join(folder, 'scene.json'), JSON.stringify({ ...pool, obstacles, solver: { timeStep: 0.01 } }));

/** Debian's python3-meshio is installed for the system's Python, which may not be the first on the path. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const READ = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
owners = mesh.cell_data['obstacle'][0].ravel().tolist() if 'obstacle' in mesh.cell_data else None
print(json.dumps({'points': mesh.points.tolist(), 'faces': mesh.cells_dict['triangle'].tolist(), 'owners': owners}))`;
const read = (file) => JSON.parse(execFileSync(PYTHON, ['-c', READ, join(folder, file)]));

test('--solids and --readings agree on where a body is, also after going on from a snapshot', async () => {
  const options = '--every 0.1 --out frames --format vtk --solids --readings rows.csv';
  expect(await spillway(`run scene.json --until 0.1 ${options} --snapshot half.spillway`)).toMatchObject({ status: 0 });
  expect(await spillway(`run half.spillway --until 0.2 ${options} --force`)).toMatchObject({ status: 0 });
  const heights = rowsOf('rows.csv').map((row) => row[2]);
  const bends = heights.slice(2).map((height, k) => (height - 2 * heights[k + 1] + heights[k]) / 0.01 ** 2);
  expect(bends).toEqual(Array(18).fill(expect.closeTo(-9.81, 1)));

  const series = JSON.parse(textOf('frames/frame.vtk.series')).files;
  expect(JSON.parse(textOf('frames/solids.vtk.series')).files).toEqual(
    [0, 1, 2].map((k) => ({ name: `solids_000${k}.vtk`, time: series[k].time })),
  );

  const { points, faces, owners } = read('frames/solids_0002.vtk');
  const pointsOf = (owner) =>
    [...new Set(faces.filter((_, k) => owners[k] === owner).flat())].map((at) => new Vector3(...points[at]));
  const [, x, y, z, ...turn] = rowsOf('rows.csv').find(([time]) => time === series[2].time);
  const back = new Quaternion(...turn).invert();
  expect(y).toBeCloseTo(0.8 - 0.5 * 9.81 * 0.2 ** 2, 1);
  expect(turn[2]).toBeCloseTo(Math.sin((20 * Math.PI) / 180), 1);
  const corners = pointsOf(0).map((point) =>
    point
      .sub(new Vector3(x, y, z))
      .applyQuaternion(back)
      .toArray()
      .map(Math.abs),
  );
  expect(corners).toEqual(Array(8).fill([0.15, 0.1, 0.1].map((half) => expect.closeTo(half, 5))));
  const radii = pointsOf(1).map((point) => point.distanceTo(new Vector3(0.8, 0.6, 0.2)));
  expect(radii).toEqual(Array(48 * 23 + 2).fill(expect.closeTo(0.1, 5)));
});
