import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { parseCsv } from '../../src/io/csv';
import { bluePixels, change, countCreations, runSteps, stateOf, useSite } from './site';

const open = useSite();

test('the page starts by itself and draws moving fluid, and steady frames create nothing', async () => {
  const page = await open('particles=1000&solver.neighbours=lists', (blank) => blank.addInitScript(countCreations));
  await runSteps(page, 3);
  const before = await bluePixels(page);
  expect(await page.evaluate(() => window.created.splice(0))).toContain('createRenderPipeline');
  await page.mouse.move(400, 300);
  await page.mouse.wheel(0, 50);
  await page.waitForFunction(() => spillway.director.run.simulation.time > 0.6);
  expect(await page.evaluate(() => window.created)).toEqual([]);

  const after = await bluePixels(page);
  expect(before.share).toBeGreaterThan(0.05);
  expect(after.x).toBeGreaterThan(before.x + 0.01);
  const { reading, scales } = await stateOf(page);
  expect(reading.meanIterations, 'DTVS reads the depth').toBeLessThan(scales.mostIterations);
  expect(reading.meanIterations).toBeGreaterThan(scales.leastIterations);
  expect(await page.textContent('#read-out')).toMatch(/Density error\d+\.\d\d%/);

  for (const [width, height] of [
    [1, 1],
    [360, 640],
  ]) {
    await page.setViewportSize({ width, height });
    await runSteps(page, 3);
  }
  expect((await bluePixels(page)).share).toBeGreaterThan(0.01);
});

test('the panel changes the running simulation, and the keys play it', async () => {
  const page = await open('particles=1000');
  await page.evaluate(() => Object.assign(spillway.director.run.simulation, { original: true }));
  const restarted = () => page.evaluate(() => !spillway.director.run.simulation.original);

  await change(page, 'solver.iterations', '2', 1);
  await page.waitForFunction(() => spillway.monitor.latest.meanIterations === 2);
  await change(page, 'fluid.viscosity', '0.5');
  await change(page, 'fluid.viscosity', '-1');
  expect(await page.textContent('#notice-text')).toContain('fluid.viscosity: must be at least 0');
  expect(await page.getByLabel('Viscosity', { exact: true }).inputValue()).toBe('0.5');
  expect((await stateOf(page)).scales.fluid.viscosity).toBe(0.5);
  await page.getByLabel('Unset Viscosity').click();
  await page.waitForSelector('[data-key="fluid.viscosity"].derived');
  expect((await stateOf(page)).scene.fluid.viscosity).toBeUndefined();
  expect(await restarted()).toBe(false);

  await change(page, 'particles', '1,500');
  expect(await restarted()).toBe(true);
  expect((await stateOf(page)).scene).toMatchObject({ particles: 1500, solver: { iterations: [2, 2] } });
  await runSteps(page, 2);

  await page.focus('#stage');
  for (const key of ['Space', 'r', '.']) await page.keyboard.press(key);
  await page.waitForSelector('#status:text("Paused")');
  await page.waitForFunction(() => spillway.monitor.latest?.time > 0);
  expect((await stateOf(page)).steps).toBe(1);
  await page.keyboard.press('c');
  expect(await page.textContent('#ramp-high')).toBe('3 %');
});

test('the URL picks a scene and settings; a bad key gives a notice and the rest runs', async () => {
  const page = await open('scene=obstacles&particles=1000&view=water&solver.adaptation=dtc&solver.neighbors=claws');
  await runSteps(page, 2);
  const { scene } = await stateOf(page);
  expect(scene).toMatchObject({ particles: 1000, solver: { adaptation: 'dtc' } });
  expect(scene.obstacles).not.toEqual([]);
  expect(await page.innerText('#notice-text')).toBe('URL: solver.neighbors: unknown key; did you mean "neighbours"?');

  await page.evaluate(async () => {
    const { simulation } = spillway.director.run;
    const state = await simulation.save();
    state.particles.velocity[0] = Number.NaN;
    simulation.restore(state);
  });
  await page.waitForSelector('#notice:has-text("blew up")');

  await page.evaluate(() => spillway.director.run.simulation.device.destroy());
  await page.waitForSelector('#halt:has-text("The graphics device was lost")');
});

test('plots export the run and take a dropped CSV, and names stay text', async () => {
  const name = '=<img src=x>';
  const page = await open(`particles=1000&gauges.0.name=${encodeURIComponent(name)}`);
  await runSteps(page, 5);
  await page.click('#pause');
  await page.click('#toggle-plots');
  const plot = page.locator('[data-chart=Height]');
  await plot.waitFor();
  expect(await plot.locator('.u-label').allTextContents()).toContain(name);

  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')]);
  const { columns, rows } = parseCsv(await readFile(await download.path(), 'utf8'), 'export');
  expect(columns[1]).toBe(`'${name} height (m)`);
  const kinetic = rows.map((row) => row[columns.indexOf('Kinetic energy (J)')]);
  expect(kinetic.at(-1)).toBeGreaterThan(kinetic[0]);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['t;<b>wire</b>\n0;1,5\n2;0,5\n'], 'wire.csv'));
    return transfer;
  });
  await plot.dispatchEvent('drop', { dataTransfer });
  expect(await plot.locator('.measured .u-label').textContent()).toBe('<b>wire</b>');
  const picture = () => plot.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  const unscaled = await picture();
  await plot.locator('[name=timeScale]').fill('3');
  await expect.poll(picture).not.toBe(unscaled);

  await plot
    .locator('[type=file]')
    .setInputFiles({ name: 'notes.csv', mimeType: 'text/csv', buffer: Buffer.from('hi') });
  await page.waitForSelector('#notice:has-text("notes.csv: found no row")');
  expect(await plot.locator('.measured .u-label').count()).toBe(1);
});

test.each([
  ['This browser has no WebGPU', () => delete Navigator.prototype.gpu],
  ['WebGPU found no graphics card', () => Object.assign(GPU.prototype, { requestAdapter: async () => null })],
])('the page says why it cannot run: %s', async (title, cripple) => {
  const page = await open('', (blank) => blank.addInitScript(cripple));
  expect(await page.innerText('#halt-title')).toBe(title);
  expect(await page.innerText('#halt-advice')).toContain('Chrome');
  expect(await page.isVisible('#stage')).toBe(false);
});
