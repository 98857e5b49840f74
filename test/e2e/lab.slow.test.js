import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { parseLabFile } from '../../src/io/lab/files';
import { runSteps, stateOf, useSite } from './site';

const open = useSite();
const SMALL = 'particles=300&view=particles&pixelRatio=0.1';
const phone = (page) => page.setViewportSize({ width: 360, height: 640 });
const button = (within, name) => within.getByRole('button', { name, exact: true });

async function saved(page, place, kind) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page.locator(place), kind).click()]);
  return readFile(await download.path());
}

async function record(page) {
  await page.click('#record');
  await runSteps(page, 5);
  await page.click('#record');
}

test('on a phone, a recording survives a reload, loads again, and outlasts full storage', async () => {
  const name = '=<img src=x>';
  const page = await open(`${SMALL}&solver.neighbours=lists`, phone);
  await page.click('#toggle-lab');
  await record(page);
  await page.fill('#shelf [aria-label=Name]', name);
  await page.keyboard.press('Enter');
  await page.reload();
  await page.click('#toggle-lab');
  await page.getByLabel('Overlay').check();
  await page.waitForSelector('.lab-key:not(:has-text("drawing")):has-text("iterations"):has-text("<img")');
  await page.getByLabel('Part of the frame').selectOption('Drawing');
  await page.waitForSelector('.lab-key:has-text("splats"):not(:has-text("iterations"))');
  expect(await page.textContent('#frame-chart figcaption')).toContain('GPU time');

  const json = await saved(page, '#shelf', 'JSON');
  const recording = parseLabFile(String(json), 'download');
  expect(recording).toMatchObject({ name, adapter: { software: true }, settings: [{ scene: { particles: 300 } }] });
  const lines = String(await saved(page, '#shelf', 'CSV'))
    .trim()
    .split('\r\n');
  expect(lines).toHaveLength(recording.frames.length + 1);
  expect(lines[1].split(',').at(-1)).toBe(`'${name}`);

  await button(page, 'Delete').click();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  const load = (buffer) => page.setInputFiles('#shelf [type=file]', { name: 'a.json', mimeType: 'text/plain', buffer });
  await load(Buffer.from(JSON.stringify({ ...recording, version: 9 })));
  await page.waitForSelector('#notice:has-text("a.json: version 9 needs a newer Spillway")');

  await page.evaluate(() => {
    for (let size = 2 ** 23; size > 8; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {}
    }
  });
  await load(json);
  await page.waitForSelector('#notice:has-text("storage is full")');
  expect(await page.inputValue('#shelf [aria-label=Name]')).toBe(name);
  expect(await page.evaluate(() => document.getElementById('lab').scrollWidth)).toBe(360);
});

test('a comparison is cancelled, run and exported, and leaves the fluid and the camera as they were', async () => {
  const page = await open(`${SMALL}&solver.neighbours=lists`, phone);
  await runSteps(page, 3);
  await page.click('#pause');
  const snapshot = () =>
    page.evaluate(async () => {
      const { particles, time } = await spillway.director.run.simulation.save();
      return { time, fluid: [...particles.position], eye: spillway.stage.camera.matrixWorld.elements.map(Math.fround) };
    });
  await page.click('#toggle-lab');
  await page.click('#compare summary');
  // The tank has by now been fitted to what the lab leaves of the window.
  const before = await snapshot();
  await page.getByLabel('Repeats').fill('100');
  await button(page, 'Fixed, DTC and DTVS').click();
  await page.waitForSelector('#compare-status:has-text("Timing"):has-text("about")');
  await button(page, 'Cancel').click();

  for (const label of ['Frames', 'Warm-up', 'Repeats']) await page.getByLabel(label, { exact: true }).fill('2');
  expect(await page.isVisible('#result')).toBe(false);
  await page.getByLabel('Start from the fluid').check();
  await button(page, 'Use these settings as A').click();
  await page.evaluate(() => spillway.director.request({ changes: { 'solver.cellOrder': 'morton' } }));
  await button(page, 'Use these settings as B').click();
  const sides = ['A', 'B'].map((name) => page.getByLabel(name, { exact: true }).inputValue());
  expect(await Promise.all(sides)).toEqual(['solver.cellOrder=rows', 'solver.cellOrder=morton']);
  await page.getByLabel('B', { exact: true }).fill('solver.adaptation=off name=<b>|');
  await button(page, 'A against B').click();
  await page.waitForSelector('#result table');
  const labels = await page.locator('#deciding tbody th').allTextContents();
  expect(labels).toEqual(['A: solver.cellOrder=rows', 'B: solver.adaptation=off name=<b>|']);
  expect(await page.textContent('#verdict:focus')).toMatch(/faster than|no clear difference/);
  const { x, width } = await page.locator('#deciding').boundingBox();
  expect(x + width, 'the deciding columns fit a phone').toBeLessThanOrEqual(360);

  const { plan, variants } = parseLabFile(String(await saved(page, '#result', 'JSON')), 'download');
  expect(plan).toEqual({ frames: 2, warmUp: 2, repeats: 2, startAt: before.time });
  expect(variants[1].repeats[0][0].drawing.stages).toHaveProperty('splats');
  expect(String(await saved(page, '#result', 'CSV'))).toContain('Median (ms),Density error (%)');
  expect(String(await saved(page, '#result', 'Markdown'))).toContain(String.raw`name=\<b\>\|`);
  expect(String((await saved(page, '.lab-chart >> nth=0', 'PNG')).subarray(1, 4))).toBe('PNG');
  const svg = String(await saved(page, '.lab-chart >> nth=1', 'SVG'));
  for (const part of ['fill="#fff"', 'Density error (%)', `${variants[0].particles} particles`])
    expect(svg).toContain(part);

  const after = await snapshot();
  expect(after).toEqual({ ...before, eye: before.eye.map((value) => expect.closeTo(value, 4)) });
  await page.click('#pause');
  await runSteps(page, 2);
});

test('one button saves a report of this machine', async () => {
  const page = await open(`${SMALL}&solver.neighbours=lists&paused=true`);
  await page.click('#toggle-lab');
  await page.click('#compare summary');
  const options = { Frames: 1, 'Warm-up': 0, Repeats: 1, 'Start at (s)': 0, 'Triangles for the builders': 100 };
  for (const [label, value] of Object.entries(options)) await page.getByLabel(label, { exact: true }).fill(`${value}`);
  const saving = page.waitForEvent('download', { timeout: 280_000 });
  await button(page, 'Report on this machine').click();
  const report = await readFile(await (await saving).path(), 'utf8');
  expect(report).toMatch(/^# Spillway on .*Run in: Mozilla.*## Neighbour strategies.*## BVH builders/s);
  await button(page, 'Show PBF, WCSPH and ISPH').click();
  expect(report).toContain(await page.textContent('#verdict'));
}, 300_000);

test('auto times the strategies after a quiet start, still says auto, and remembers its choice', async () => {
  const page = await open(SMALL, (blank) => blank.setViewportSize({ width: 160, height: 120 }));
  await runSteps(page, 20);
  await page.waitForSelector('#strategy:has-text("auto, timed")', { state: 'attached' });
  const { scene, strategy, steps } = await stateOf(page);
  expect(steps, 'the fluid was not restarted').toBeGreaterThan(20);
  const shown = `${strategy}, ${scene.solver.workgroupSize} threads a group (auto, timed)`;
  expect(await page.textContent('#strategy')).toBe(shown);
  expect(await page.evaluate(() => spillway.director.run.scene.solver.neighbours)).toBe('auto');
  expect(await page.inputValue('[data-key="solver.neighbours"] select')).toBe('auto');

  await page.goto(`${page.url()}&paused=true`);
  await page.waitForSelector('body[data-state=running]');
  expect(await page.textContent('#strategy')).toBe(shown);
});
