import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { Mesh, TorusGeometry } from 'three';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { VIEWS } from '../../src/render/views';
import { serveSite } from '../e2e/serve';

let site;
let browser;
const problems = [];

beforeAll(async () => {
  site = await serveSite();
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX_PATH || '/usr/bin/firefox-esr',
    extraPrefsFirefox: { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true },
  });
});

afterEach(() => expect(problems.splice(0)).toEqual([]));

afterAll(async () => {
  await browser?.close();
  await site?.close();
});

async function open(query) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.setDefaultTimeout(120_000);
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  await page.setViewport({ width: 920, height: 600 });
  await page.goto(`${site.url}?pixelRatio=0.25&particles=1000&solver.neighbours=lists&${query}`);
  await page.waitForSelector('body:not([data-state=loading])');
  expect(await textOf(page, '#halt-advice')).toBe('');
  return page;
}

const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);

async function runSteps(page, steps) {
  const until = steps + (await page.evaluate(() => spillway.director.run.simulation.steps));
  await page.waitForFunction((wanted) => spillway.director.run.simulation.steps >= wanted, {}, until);
}

/** Runs in the page. A WebGPU canvas can be read only in the task that drew it. */
function picture() {
  const source = document.getElementById('stage');
  const context = new OffscreenCanvas(source.width, source.height).getContext('2d');
  spillway.stage.draw();
  context.drawImage(source, 0, 0);
  const pixels = new Uint32Array(context.getImageData(0, 0, source.width, source.height).data.buffer);
  return { colours: new Set(pixels).size, sum: pixels.reduce((sum, pixel) => sum + pixel, 0) };
}

test('every view draws the running fluid, and DTVS reads its depth', async () => {
  const page = await open('');
  const sums = new Set();
  for (const view of VIEWS) {
    await page.evaluate((name) => spillway.stage.setView(name), view);
    await runSteps(page, 3);
    const { meanIterations, notFinite } = await page.evaluate(() => spillway.director.run.solver.measure());
    expect([meanIterations > 2, meanIterations < 5, notFinite], view).toEqual([true, true, 0]);
  }
  await page.click('#pause');
  for (const view of VIEWS) {
    await page.evaluate((name) => spillway.stage.setView(name), view);
    const { colours, sum } = await page.evaluate(picture);
    expect(colours, view).toBeGreaterThan(20);
    sums.add(sum);
  }
  expect(sums.size).toBe(VIEWS.length);
  expect(await textOf(page, '#notice-text')).toBe('');
});

test('a mesh is read and baked, and the fluid goes on round it', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'spillway-firefox-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = join(folder, 'ring.stl');
  await writeFile(file, new STLExporter().parse(new Mesh(new TorusGeometry(1, 0.4, 12, 24).rotateX(Math.PI / 2))));
  const page = await open('view=particles');
  await page.click('#open-files');
  await (await page.waitForSelector('#open input[multiple]')).uploadFile(file);
  await page.waitForFunction(() => spillway.director.run.scene.obstacles.length === 1);
  await page.waitForFunction(() => spillway.director.run.solver.time > 1.5);
  const nearest = await page.evaluate(async () => {
    const { solver, simulation } = spillway.director.run;
    const { position, count } = await solver.read();
    const at = (i) => [...position.subarray(3 * i, 3 * i + 3)];
    return (
      Math.min(...Array.from({ length: count }, (_, i) => simulation.solids.distanceTo(0, at(i)))) / solver.spacing
    );
  });
  expect(nearest, 'spacings from the mesh to the nearest particle').toBeGreaterThan(0);
  expect(nearest).toBeLessThan(1);
  expect(await textOf(page, '#notice-text')).toBe('');
});

test('a comparison runs to its table', async () => {
  const page = await open('view=particles&paused=true');
  await page.click('#toggle-lab');
  await page.locator('button::-p-text(Fixed, DTC and DTVS)').click();
  await page.waitForSelector('#result table');
  const rows = await page.$$eval('#result tbody tr', (all) => all.map(({ textContent }) => textContent));
  const named = ['Fixed 5', 'Fixed 2', 'DTC 2-5', 'DTVS 2-5'].map((name) => expect.stringContaining(name));
  expect(rows, 'the deciding columns, and then all figures').toEqual([...named, ...named]);
  expect(rows.join()).not.toContain('NaN');
  expect(await textOf(page, '#notice-text')).toBe('');
});
