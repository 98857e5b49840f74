import { expect, test } from 'vitest';
import { useCommand } from '../support/command';

const { spillway, textOf } = useCommand();

test('a run with DTVS repeats bit for bit whatever its frames, and depends on the camera', async () => {
  const run = (more) => spillway(`run dam-break --until 0.6 --set particles=1000 ${more}`);
  await run('--out first');
  await run('--out second --every 0.2');
  await run('--out behind --set camera.position=-9,2,-6');
  expect(textOf('second/frame_0003.csv')).toBe(textOf('first/frame_0001.csv'));
  expect(textOf('behind/frame_0001.csv')).not.toBe(textOf('first/frame_0001.csv'));
});

test('validate writes its table, and fails for a missed target', async () => {
  const { status, stdout } = await spillway(
    'validate viscosity --out checked --set fluid.viscosity=0.05 --set spacing=0.125 --set solver.timeStep=0.05',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/\| viscosity .* MISSED \|/);
  expect(textOf('checked/results.md')).toContain(stdout);
});
