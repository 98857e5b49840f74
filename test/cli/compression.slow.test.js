import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useCommand } from '../support/command';
import { PLUNGE } from '../support/plunge';

const { folder, spillway } = useCommand();

test('a run that was badly compressed on the way says so at its end', async () => {
  writeFileSync(join(folder, 'plunge.json'), JSON.stringify(PLUNGE));
  const { status, stderr } = await spillway('run plunge.json --until 0.25');
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /plunge.json: the fluid was \d+% compressed at its worst; the likely cause is solver.timeStep/,
  );
});
