import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, test } from 'vitest';
import { GALLERY } from '../../src/scene/built-in';
import { button, countCreations, drag, pixelOf, pixelsThat, poll, press, runSteps, stateOf, useSite } from './site';

const open = useSite();

/** A shallow pool at rest, a ball above it, and a tap that has room for few particles. */
const TANK = new URLSearchParams({
  particles: 1000,
  'solver.neighbours': 'lists',
  'solver.adaptation': 'off',
  'solver.iterations': 2,
  pixelRatio: 0.2,
  'blocks.0.max': '12,1.6,5',
  'obstacles.0': '{"shape":"sphere","center":[3,4,2.5],"radius":1}',
  'emitters.0': '{"position":[11,5,2.5],"velocity":[0,-1,0],"radius":0.3}',
  'camera.position': '6,5,19',
});
const POOL = [6, 0.8, 5];

async function calmWindow(page) {
  await page.setViewportSize({ width: 640, height: 480 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.addInitScript(countCreations);
}

const eyeOf = (page) => page.evaluate(() => spillway.stage.camera.position.toArray().map((part) => +part.toFixed(2)));
const ballOf = (page) => page.evaluate(() => spillway.director.run.simulation.obstacles[0].center);
const flowOf = (page) =>
  page.evaluate(async () => {
    const { velocity, count } = (await spillway.director.run.simulation.save()).particles;
    return velocity.reduce((sum, part, k) => sum + (k % 3 ? 0 : part), 0) / count;
  });

async function dragsDoWhatIsUnderThem(page) {
  const eye = await eyeOf(page);
  const ball = await pixelOf(page, [3, 4, 2.5]);
  const pictures = async () => {
    const warm = await pixelsThat(page, 'red > blue + 8');
    await page.evaluate(() => spillway.stage.setView('water'));
    const grey = await pixelsThat(page, 'red > 130 && Math.abs(red - blue) < 25');
    await page.evaluate(() => spillway.stage.setView('particles'));
    return [warm.x, grey.x];
  };
  const before = await pictures();
  await pixelOf(page, POOL);
  await page.evaluate(() => created.splice(0));
  await drag(page, ball, await pixelOf(page, [7, 4, 2.5]));
  await poll(async () => (await ballOf(page))[0]).toBeCloseTo(7, 1);
  await pixelOf(page, POOL);
  expect(await page.evaluate(() => created), 'a moving obstacle creates nothing').toEqual([]);
  for (const [view, x] of (await pictures()).entries())
    expect(x, 'both views show it').toBeGreaterThan(before[view] + 0.03);

  await press(page, 'Space');
  await drag(page, await pixelOf(page, POOL), await pixelOf(page, [9, 0.8, 5]));
  await poll(() => flowOf(page)).toBeGreaterThan(0.3);
  await press(page, 'Space');
  expect(await eyeOf(page), 'neither drag orbits').toEqual(eye);

  const [x, y] = await pixelOf(page, [4, 5, 2.5]);
  await drag(page, [x, y], [x + 10, y]);
  await poll(async () => (await eyeOf(page))[0]).toBeLessThan(eye[0] - 1);
}

async function twoFingersOrbitWhateverTheTool(page) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ id, x, y: 250 })) });
  const [before] = await eyeOf(page);
  await button(page, 'Stir').click();
  await touch('touchStart', 300);
  await touch('touchMove', 270);
  expect((await eyeOf(page))[0]).toBe(before);
  await touch('touchStart', 270, 370);
  await touch('touchMove', 250, 350);
  await touch('touchEnd');
  await poll(async () => (await eyeOf(page))[0]).toBeGreaterThan(before + 1);
}

async function keysStirAndTilt(page) {
  await press(page, 'r', 'e', '3', ...Array(3).fill('Shift+ArrowDown'), 'Space');
  await press(page, ...Array(4).fill('ArrowLeft'));
  await poll(() => flowOf(page)).toBeLessThan(-0.1);
  await press(page, 'Space', '5', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await poll(async () => (await stateOf(page)).scene.gravity[0]).toBeGreaterThan(0.7);
  const [[, left], [, right]] = [await pixelOf(page, [0, 0, 5]), await pixelOf(page, [12, 0, 5])];
  await press(page, '0');
  await poll(async () => (await stateOf(page)).scene.gravity).toEqual([0, -9.81, 0]);
  const [[, levelLeft], [, levelRight]] = [await pixelOf(page, [0, 0, 5]), await pixelOf(page, [12, 0, 5])];
  expect(right - left, 'the right end was lower').toBeGreaterThan(levelRight - levelLeft + 15);
  expect(await page.evaluate(() => spillway.director.run.simulation.pouring)).toBe(false);
}

async function lassoDyesFollowsAndDeletes(page) {
  await press(page, 'r', '6');
  await page.waitForSelector('#selection select');
  const [x, y] = await pixelOf(page, POOL);
  const select = async () => {
    await press(page, 'Escape');
    await drag(page, [x - 60, y - 40], [x + 60, y - 40], [x + 60, y + 30], [x - 60, y + 30]);
    return Number((await page.locator('#selection dd:visible').first().innerText()).replace(',', ''));
  };
  await page.waitForFunction(() => spillway.monitor.latest);
  const { particles } = (await stateOf(page)).reading;
  await page.selectOption('#selection select', 'connected');
  await page.focus('#stage');
  expect(await select()).toBeGreaterThan(0.9 * particles);
  await page.selectOption('#selection select', 'confined');
  await page.focus('#stage');
  const some = await select();
  expect(some).toBeLessThan(0.6 * particles);

  const red = async () => (await pixelsThat(page, 'red > 1.5 * green && red > 1.3 * blue')).share;
  expect(await red()).toBe(0);
  await button(page, 'Dye red').click();
  for (const view of ['water', 'particles']) {
    await page.evaluate((name) => spillway.stage.setView(name), view);
    expect(await red(), view).toBeGreaterThan(0.003);
  }
  const [, height] = await eyeOf(page);
  await button(page, 'Follow').click();
  await poll(async () => (await eyeOf(page))[1]).toBeLessThan(height - 0.5);
  await button(page, 'Delete').click();
  await page.waitForSelector(`#count:text-is("${particles - some}")`);
  expect(await red()).toBe(0);
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  await page.waitForSelector('dialog', { state: 'detached' });
  return download.path();
}

async function picturesAndVideosAreSaved(page) {
  await press(page, 'v');
  const png = await readFile(await saved(page, 'Save a picture'));
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 128, 96]);
  expect(png.length, 'it is not blank').toBeGreaterThan(3000);

  await press(page, 'v');
  await page.getByLabel('Length').fill('60');
  await button(page, 'Save a video').click();
  await page.waitForSelector('#save-status:has-text("of 1800")');
  await button(page, 'Cancel').click();
  await page.waitForFunction(() => spillway.player.held === 0);

  await press(page, 'v');
  await page.getByLabel('Length').fill('0.2');
  await page.getByLabel('From the start').check();
  const path = await saved(page, 'Save a video');
  const video = new Input({ source: new BufferSource(await readFile(path)), formats: ALL_FORMATS });
  expect(await video.computeDuration()).toBeCloseTo(0.2, 2);
  expect((await (await video.getPrimaryVideoTrack()).computePacketStats()).packetCount).toBe(6);
  expect(await page.evaluate(() => spillway.director.run.simulation.time)).toBeCloseTo(5 / 30, 9);
  if (process.env.FFPROBE) {
    const wanted = '-v error -count_frames -show_entries format=duration:stream=nb_read_frames -of json'.split(' ');
    const { format, streams } = JSON.parse(execFileSync(process.env.FFPROBE, [...wanted, path]));
    expect([+format.duration, +streams[0].nb_read_frames]).toEqual([expect.closeTo(0.2, 2), 6]);
  }
}

async function aFullTankGivesOneNotice(page) {
  await page.evaluate(async () => {
    const { simulation } = spillway.director.run;
    await spillway.director.request({ changes: { 'solver.timeStep': 0.01 } });
    const state = await simulation.save();
    const filled = (values, width) =>
      values.constructor.from({ length: width * simulation.capacity }, (_, k) => values[k % values.length]);
    const { count, ...fields } = state.particles;
    for (const [name, values] of Object.entries(fields)) state.particles[name] = filled(values, values.length / count);
    // The copies lie above the pool, since inside it they would blow it up.
    for (let k = count; k < simulation.capacity; k++) state.particles.position[3 * k + 1] += 2 * Math.floor(k / count);
    simulation.restore({
      ...state,
      crowded: true,
      time: 0.2,
      particles: { ...state.particles, count: simulation.capacity },
    });
  });
  await press(page, 'e', 'Space');
  await page.waitForSelector('#notice:has-text("no room")');
  await page.click('#dismiss');
  await runSteps(page, 2);
  await press(page, 'Space', 'r');
  expect(await page.isVisible('#notice')).toBe(false);
}

async function theLinkReproducesThePage(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(page, '4', 'ArrowUp', '5', 'ArrowLeft', 'c');
  await page.waitForSelector('#level');
  await button(page, 'Share').click();
  await page.waitForSelector('#hint:has-text("Link copied")');
  const shown = async () => {
    const { camera, obstacles, ...settings } = await page.evaluate(() => spillway.director.run.scene);
    const corner = (await pixelOf(page, [12, 0, 5])).map((part) => expect.closeTo(part, 0));
    return { settings, corner, ball: await ballOf(page), colour: await page.inputValue('#colouring') };
  };
  const before = await shown();
  await page.goto(`${await page.evaluate(() => navigator.clipboard.readText())}&pixelRatio=0.1`);
  await page.waitForSelector('body[data-state=running]');
  expect({ ...(await shown()), corner: await pixelOf(page, [12, 0, 5]) }).toEqual(before);
  expect(await page.isVisible('#notice')).toBe(false);
}

async function aPhoneHasRoomAndTheGalleryTakesKeys(page) {
  await page.setViewportSize({ width: 360, height: 640 });
  for (const control of await page.locator('#over .bar button:visible').all()) await control.click({ trial: true });
  const requested = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect((await requested()).join()).not.toMatch(/thumbnails|gallery|help|video|selection/);
  await press(page, 'h');
  await page.waitForSelector('#help');
  await press(page, 'Escape');
  await page.waitForSelector('#help', { state: 'detached' });
  await press(page, 'g');
  const widths = () => page.$$eval('#gallery img', (images) => images.map(({ naturalWidth }) => naturalWidth));
  await poll(widths).toEqual(GALLERY.map(() => 480));
  await press(page, 'ArrowDown', 'ArrowDown', 'Enter');
  await page.waitForSelector('#scene-name:text-is("Splash")');
}

test('a visitor plays with the tank, saves it and shares it', async () => {
  const page = await open(TANK, calmWindow);
  expect(await page.evaluate(() => spillway.player.paused), 'reduced motion starts paused').toBe(true);
  for (const part of [
    dragsDoWhatIsUnderThem,
    twoFingersOrbitWhateverTheTool,
    keysStirAndTilt,
    lassoDyesFollowsAndDeletes,
    picturesAndVideosAreSaved,
    aFullTankGivesOneNotice,
    theLinkReproducesThePage,
    aPhoneHasRoomAndTheGalleryTakesKeys,
  ]) {
    await part(page);
  }
});
