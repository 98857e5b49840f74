import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { isProblem, launchBrowser } from './browser';
import { serveSite } from './serve';

/** ms. SwiftShader takes a minute of a core to compile a scene with free meshes. */
const PATIENCE = 240_000;

/**
 * Serves the site, and gives a function that opens it in a browser.
 * A test fails on any console error or warning, which is where WebGPU's go, and on any request outside the sub-path.
 */
export function useSite() {
  let server;
  let browser;
  const problems = [];

  beforeAll(async () => {
    server = await serveSite();
    browser = await launchBrowser();
  });

  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(problems.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async (query, beforeLoad) => {
    const site = server.url;
    const page = await browser.newPage({ viewport: { width: 920, height: 600 } });
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => isProblem(message) && problems.push(message.text()));
    page.on('request', (request) => request.url().startsWith(site) || problems.push(request.url()));
    await beforeLoad?.(page);
    await page.goto(`${site}?pixelRatio=0.25&view=particles&${query}`);
    await page.waitForSelector('body:not([data-state=loading])');
    return page;
  };
}

export function stateOf(page) {
  return page.evaluate(() => {
    const { scene, scales, steps, capacity, strategy } = spillway.director.run.simulation;
    return { scene, scales, steps, capacity, strategy, reading: spillway.monitor.latest };
  });
}

export async function runSteps(page, steps) {
  const until = (await stateOf(page)).steps + steps;
  await page.waitForFunction((wanted) => spillway.director.run.simulation.steps >= wanted, until);
}

/** Types into a row of the panel, or picks from it, and waits for the outcome. */
export async function change(page, key, value, part = 0) {
  const row = page.locator(`[data-key="${key}"]`);
  const field = row.locator('input[type=text]').nth(part);
  if ((await field.count()) === 0) await row.locator('select').selectOption(value);
  else await field.fill(value).then(() => field.press('Enter'));
  await page.waitForSelector('body[aria-busy=false]');
}

/** Runs in the page before it loads, and lists what the device creates in `created`. */
export function countCreations() {
  window.created = [];
  for (const name of Object.keys(GPUDevice.prototype).filter((key) => /^create(?!CommandEncoder)/.test(key))) {
    const create = GPUDevice.prototype[name];
    GPUDevice.prototype[name] = function (...parameters) {
      window.created.push(name);
      return create.apply(this, parameters);
    };
  }
}

/** With the mouse, through these pixels. */
export async function drag(page, from, ...path) {
  await page.mouse.move(...from);
  await page.mouse.down();
  for (const pixel of path) await page.mouse.move(...pixel);
  await page.mouse.up();
}

export const bluePixels = (page) => pixelsThat(page, 'blue - red > 60');

/** The mean x, from 0 to 1, and the share of the picture, of the pixels whose red, green and blue meet a condition. */
export function pixelsThat(page, condition) {
  return page.evaluate((expression) => {
    const meets = new Function('red', 'green', 'blue', `return ${expression}`);
    const source = document.getElementById('stage');
    const { width, height } = source;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    // A WebGPU canvas can be read only in the task that drew it.
    spillway.stage.draw();
    context.drawImage(source, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const met = [...Array(width * height).keys()].filter((pixel) => meets(...data.subarray(4 * pixel, 4 * pixel + 3)));
    return {
      share: met.length / (width * height),
      x: met.reduce((sum, pixel) => sum + (pixel % width), 0) / met.length / width,
    };
  }, condition);
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Where a point of the tank is in the window, once the picture is up to date. */
export async function pixelOf(page, point) {
  await page.waitForFunction(() => !spillway.stage.stale);
  return page.evaluate((place) => {
    const { camera } = spillway.stage;
    const { x, y } = camera.position.clone().fromArray(place).project(camera);
    const { clientWidth, clientHeight } = document.getElementById('stage');
    return [((1 + x) * clientWidth) / 2, ((1 - y) * clientHeight) / 2];
  }, point);
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export const poll = (read) => expect.poll(read, { timeout: PATIENCE, interval: 30 });

/** Waits until every change that was asked for has been dealt with. */
export const settled = (page) => page.evaluate(() => spillway.director.request({}));

/** Drops files and folders from the disk on the stage, as a file manager does. */
export async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 150, y: 200, data });
}

/** Presses a button, and gives the path in `folder` of what that saves. */
export async function saveInto(folder, page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).last().click()]);
  const path = join(folder, download.suggestedFilename());
  await download.saveAs(path);
  await page.waitForSelector('#save', { state: 'detached' });
  return path;
}
