import { describe, expect, test } from 'vitest';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { particleStruct, unpackParticles } from '../../src/gpu/particles';
import { cellsFor, MOST_CROWDING } from '../../src/neighbours/counting-sort';
import { curveRanks } from '../../src/neighbours/curves';
import { device, failOnGpuErrors, readWords, submit } from '../support/gpu';
import { cloud, gridOf, ONE_CELL, RADIUS, SPACING, TANK, vectorAt } from './clouds';

failOnGpuErrors();

const cells = cellsFor(TANK, RADIUS);

describe.each(['rows', 'morton', 'hilbert'])('the counting sort by %s', (order) => {
  test.each([
    ['no particles', cloud(1, 0)],
    ['one particle', cloud(1, 1)],
    ['1,001 particles, seed 2', cloud(2, 1001)],
    ['700 particles in one cell, seed 3', cloud(3, 700, ONE_CELL)],
  ])('orders %s by cell and then by id', async (_, data) => {
    const buffers = new Buffers(device);
    const grid = await gridOf(buffers, data, order);
    submit(grid.sort);
    submit(grid.sort);

    const ranks = order === 'rows' ? undefined : curveRanks(order, cells);
    const keys = [...data.id.keys()].map((i) => {
      const [x, y, z] = vectorAt(data.position, i).map((value) => Math.floor(value / RADIUS) + 1);
      const cell = x + cells[0] * (y + cells[1] * z);
      return ranks ? ranks[cell] : cell;
    });
    const expected = [...keys.keys()].sort((a, b) => keys[a] - keys[b] || data.id[a] - data.id[b]);

    const sorted = unpackParticles(await readBuffer(device, grid.sorted, data.count * particleStruct.size));
    expect([...sorted.id]).toEqual(expected.map((i) => data.id[i]));
    expect([...sorted.position]).toEqual(expected.flatMap((i) => vectorAt(data.position, i)));
    expect([...sorted.velocity]).toEqual(expected.flatMap((i) => vectorAt(data.velocity, i)));
    const starts = [...(await readWords(grid.resources.cellStarts, grid.cellCount + 1))];
    expect(starts).toEqual(starts.map((_, key) => keys.filter((other) => other < key).length));
    buffers.dispose();
  });

  test('fills a cell no further than it may, and keeps the surplus after the last, seed 4', async () => {
    const buffers = new Buffers(device);
    const data = cloud(4, 2000, ONE_CELL);
    const grid = await gridOf(buffers, data, order);
    submit(grid.sort);
    submit(grid.sort);

    const most = MOST_CROWDING * (RADIUS / SPACING) ** 3;
    expect(new Set(await readWords(grid.resources.cellStarts, grid.cellCount + 1))).toEqual(new Set([0, most]));
    const { id } = unpackParticles(await readBuffer(device, grid.sorted, data.count * particleStruct.size));
    expect(id.slice(0, most)).toEqual(id.slice(0, most).sort());
    expect(id.toSorted()).toEqual(data.id.toSorted());
    buffers.dispose();
  });
});

test('the Morton curve interleaves bits, x lowest', () => {
  const ranks = curveRanks('morton', [4, 4, 4]);
  const rankAt = (x, y, z) => ranks[x + 4 * y + 16 * z];
  expect([rankAt(1, 0, 0), rankAt(0, 1, 0), rankAt(0, 0, 1), rankAt(2, 0, 0), rankAt(3, 1, 2)]).toEqual([
    1, 2, 4, 8, 43,
  ]);
});

test('the Hilbert curve moves to an adjacent cell each time', () => {
  const path = [];
  for (const [cell, rank] of curveRanks('hilbert', [8, 8, 8]).entries())
    path[rank] = [cell & 7, (cell >> 3) & 7, cell >> 6];
  const moves = path.slice(1).map((cell, k) => Math.hypot(...cell.map((value, axis) => value - path[k][axis])));
  expect(moves).toEqual(Array(511).fill(1));
});
