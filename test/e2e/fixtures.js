import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** Few particles and pixels, and no timing of strategies. */
export const SMALL = 'pixelRatio=0.1&particles=300&solver.neighbours=lists&solver.adaptation=off&solver.iterations=3';

/** A cube about its origin, as OBJ. */
export function cube(side) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (k) => `v ${[1, 2, 4].map((bit) => (k & bit ? side : -side) / 2).join(' ')}`,
  );
  const faces = ['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'].map((face) => `f ${face}`);
  return ['# a cube', ...corners, ...faces, ''].join('\n');
}

/** A dam break against these mesh files, as JSON. */
export const sceneWith = (name, ...files) =>
  JSON.stringify({
    name,
    tank: { size: [3, 1.5, 1] },
    spacing: 0.125,
    blocks: [{ min: [0, 0, 0], max: [0.75, 0.75, 1] }],
    obstacles: files.map((file, k) => ({ shape: 'mesh', file, position: [1.5 + 0.8 * k, 0.25, 0.5] })),
    solver: { neighbours: 'lists', iterations: 3 },
  });

/** A temporary folder, and a function that writes a file in it and gives its path. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-files-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, contents) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    return path;
  };
  return { folder, write };
}
