import { expect, test } from 'vitest';
import { SMALL } from './fixtures';
import { button, change, pixelsThat, poll, press, settled, stateOf, useSite } from './site';

const open = useSite();

const sceneOf = (page) => settled(page).then(async () => (await stateOf(page)).scene);
const shareOf = async (page, condition) => (await pixelsThat(page, condition)).share;
const [GOLDEN, GREEN] = ['red - blue > 60', 'green - Math.max(red, blue) > 50'];

test('a visitor adds a fluid, sees it, changes it, gives it to a block and removes it', async () => {
  const page = await open(`${SMALL}&paused=true`);
  await page.getByText('More fluids').click();
  await button(page, 'Add a fluid').click();
  await button(page, 'Drop in a block of it').click();
  await poll(() => shareOf(page, GOLDEN)).toBeGreaterThan(0.002);
  expect(await page.inputValue('#colouring')).toBe('fluid');

  await page.evaluate(() => Object.assign(spillway.director.run, { first: true }));
  await change(page, 'fluids.1.name', 'paraffin');
  await change(page, 'fluids.1.density', '750');
  await page.locator('[data-key="fluids.1.colour"] input').fill('#20d020');
  expect((await sceneOf(page)).fluids).toEqual({ paraffin: { preset: 'oil', density: 750, colour: '#20d020' } });
  expect(await page.evaluate(() => spillway.director.run.first)).toBe(true);
  await poll(() => shareOf(page, GREEN)).toBeGreaterThan(0.002);
  await page.locator('#legend').getByText('paraffin').click();
  expect(await shareOf(page, GREEN)).toBe(0);
  await poll(() => decodeURIComponent(page.url())).toContain('"paraffin":{');

  await page.locator('#stage').focus();
  await press(page, 'b');
  await page.getByLabel('Selected part').selectOption('Fluid block 1');
  await page.locator('#editor').getByLabel('Fluid', { exact: true }).selectOption('paraffin');
  expect((await sceneOf(page)).blocks.map(({ fluid }) => fluid)).toEqual(['paraffin', 'paraffin']);
  await button(page, 'Close the editor').click();

  await button(page, 'Remove this fluid').click();
  expect((await sceneOf(page)).fluids).toBeUndefined();
  expect(await page.inputValue('#colouring')).toBe('speed');
});
