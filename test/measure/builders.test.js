import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseLabFile } from '../../src/io/lab/files';
import { reportOf } from '../../src/io/lab/report';
import { generatedSubjects } from '../../src/measure/builders/subjects';
import { boundsOf } from '../../src/scene/mesh';

const fixture = () => parseLabFile(readFileSync(new URL('../fixtures/builders-v1.json', import.meta.url), 'utf8'), 'a');

test.each([100, 101, 777, 5000])('generated meshes have nearly %i triangles, and lie in the tank', (count) => {
  const size = [3, 1, 2];
  for (const make of generatedSubjects({ tank: { size } }, count)) {
    const { triangles } = make();
    expect(triangles.length / 9).toBeLessThanOrEqual(count);
    expect(triangles.length / 9).toBeGreaterThan(0.85 * count);
    const { min, max } = boundsOf(triangles);
    expect(size.every((side, axis) => min[axis] > 0 && max[axis] < side)).toBe(true);
  }
});

test('a version 1 file opens, and its speed-ups are paired by repeat within each mesh', () => {
  const file = fixture();
  const times = [
    [40, 80],
    [20, 40],
  ];
  for (const [k, { repeats }] of file.meshes[1].builders.entries()) {
    for (const [repeat, sample] of repeats.entries()) sample.bakeMs = times[k][repeat];
  }
  file.meshes[1].name = '=x';
  const { cells, details, csv, verdict } = reportOf(file);
  expect(cells.slice(3, 5)).toEqual([
    ['=x, lbvh', '56.6', 'baseline', '26.2'],
    ['=x, ploc', '28.3', '2.0× faster', '26.7'],
  ]);
  expect(details[4][1]).toBe('2.0× faster');
  expect(verdict).toBe(
    'Per bake, for knot, “lbvh” is 1.20× faster than “ploc”; for =x, “ploc” is 2.0× faster than “lbvh”.',
  );
  expect(Papa.parse(csv, { header: true }).data[3]).toMatchObject({
    Mesh: "'=x",
    Builder: 'ploc',
    'Bake (ms)': '30',
    'Bake speed-up low': '2',
    'Bake mean (ms)': '28.28427',
  });
});

test('a file with a repeat missing is refused', () => {
  const file = fixture();
  file.meshes[0].builders[1].repeats.pop();
  expect(() => parseLabFile(JSON.stringify(file), 'a.json')).toThrow(
    'a.json: meshes: each builder needs as many repeats',
  );
});
