import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runSteps, useSite } from './site';

const open = useSite();

test('all that a first visit loads is under 400 kB gzipped', async () => {
  const bodies = [];
  const page = await open('view=water&particles=300&solver.neighbours=lists', (blank) =>
    blank.on('response', (response) => bodies.push(response.body())),
  );
  await runSteps(page, 2);
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.info(`First load: ${bytes} bytes gzipped, in ${bodies.length} files`);
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThan(400_000);
});

test('a GPU that hides its name is timed before the first scene, which then keeps its count', async () => {
  const hideName = () => {
    const info = { vendor: '', architecture: '', device: '', description: '', isFallbackAdapter: false };
    Object.defineProperty(GPUAdapter.prototype, 'info', { value: info });
  };
  const page = await open('solver.neighbours=lists', (blank) => blank.addInitScript(hideName));
  await page.evaluate(() => Object.assign(spillway.director.run, { first: true }));
  await runSteps(page, 5);
  expect(await page.getAttribute('#read-out', 'title')).toBe('Running on unknown');
  // No processor runs more than the fewest in real time.
  expect(await page.evaluate(() => [spillway.director.run.first, spillway.director.run.scene.particles])).toEqual([
    true,
    3000,
  ]);
});
