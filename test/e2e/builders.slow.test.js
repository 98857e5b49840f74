import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { runSteps, useSite } from './site';

const open = useSite();

test('the builders are compared on generated meshes, and the result survives a reload', async () => {
  const page = await open('particles=300&view=particles&pixelRatio=0.1&solver.neighbours=lists');
  await page.click('#toggle-lab');
  await page.click('#compare summary');
  await page.getByLabel('Repeats').fill('1');
  await page.getByLabel('Triangles for the builders').fill('200');
  await page.getByText('BVH builders').click();
  await page.waitForSelector('#result table', { timeout: 150_000 });
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#result [title$=CSV]')]);
  expect(await readFile(await download.path(), 'utf8')).toContain('Mesh,Builder,Triangles,SAH cost,Bake (ms)');
  await runSteps(page, 2);
  await page.reload();
  await page.click('#toggle-lab');
  await page.locator('#shelf').getByText('Show').click();
  expect(await page.locator('#deciding tbody th').allTextContents()).toEqual(
    ['knot', 'terrain', 'pipes'].flatMap((mesh) => [`${mesh}, lbvh`, `${mesh}, ploc`]),
  );
});
