import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSceneText } from '../../src/scene/parse';
import { cube, SMALL, useFolder } from './fixtures';
import { button, drag, pixelOf, poll, press, runSteps, saveInto, settled, stateOf, useSite } from './site';

const open = useSite();
const { folder, write } = useFolder();

/** Seen from the front, with a box whose middle is at 8.5, 1, 2.5. */
const TANK = `${SMALL}&camera.position=6,3,22&obstacles.0={"shape":"box","min":[8,0,2],"max":[9,2,3]}`;

const sceneOf = (page) => settled(page).then(async () => (await stateOf(page)).scene);
const field = (page, name) => page.locator('#editor').getByLabel(name, { exact: true });
const selected = (page) => page.locator('#editor select option:checked').textContent();

async function type(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

/** The mean x, in CSS pixels, of the yellow that marks the selected part. */
async function yellowX(page) {
  const png = await page.locator('#overlay').screenshot();
  return page.evaluate(
    async (bytes) => {
      const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
      context.drawImage(picture, 0, 0);
      const { data, width } = context.getImageData(0, 0, picture.width, picture.height);
      const isYellow = (at) => data[4 * at] > 245 && Math.abs(data[4 * at + 1] - 225) < 10 && data[4 * at + 2] < 90;
      const xs = [...Array(data.length / 4).keys()].filter(isYellow).map((at) => at % width);
      return xs.reduce((sum, x) => sum + x, 0) / xs.length;
    },
    [...png],
  );
}

async function aDragPreviewsAndThenApplies(page) {
  const [x, y] = await pixelOf(page, [8.5, 1, 2.5]);
  const metre = (await pixelOf(page, [9.5, 1, 2.5]))[0] - x;
  await page.mouse.click(x, y);
  expect(await selected(page)).toBe('Obstacle 1: solid box');
  await poll(async () => Math.abs((await yellowX(page)) - x)).toBeLessThan(metre);
  await page.mouse.move(x + 55, y);
  await page.mouse.down();
  await page.mouse.move(x + 55 - 2.02 * metre, y + 9);
  expect(await field(page, 'Corner x').inputValue()).toBe('6');
  await poll(() => yellowX(page)).toBeLessThan(x - metre);
  expect((await stateOf(page)).scene.obstacles[0].min).toEqual([8, 0, 2]);
  await page.mouse.up();
  expect((await sceneOf(page)).obstacles[0]).toMatchObject({ min: [6, 0, 2], max: [7, 2, 3] });

  await page.mouse.move(x + 55 - 2 * metre, y);
  await page.mouse.down();
  await page.mouse.move(x + 120, y);
  await press(page, 'Escape');
  await page.mouse.up();
  expect((await sceneOf(page)).obstacles[0].min, 'Escape cancels a drag').toEqual([6, 0, 2]);

  await button(page, 'Scale').click();
  await drag(page, [x - 2 * metre, y - 50], [x - 2 * metre, y - 100]);
  expect((await sceneOf(page)).obstacles[0]).toMatchObject({ min: [6, 0, 2], max: [7, expect.closeTo(4, 0.5), 3] });
}

async function keysDoItAll(page) {
  await press(page, 'Control+z', '1', 'ArrowRight', 'ArrowRight', 'Shift+ArrowUp', 'ArrowUp');
  expect((await sceneOf(page)).obstacles[0]).toMatchObject({ min: [6.2, 0.1, 1.9], max: [7.2, 2.1, 2.9] });
  await press(page, 'd');
  expect(await selected(page)).toBe('Obstacle 2: solid box');
  await press(page, 'Delete', 'Control+z', 'Control+z', 'Control+Shift+z');
  expect((await sceneOf(page)).obstacles).toHaveLength(2);
  await press(page, 'Escape', 'ArrowLeft', 'n', 'ArrowRight');
  expect((await sceneOf(page)).tank.size).toEqual([12.1, 7, 5]);
  expect(
    (await page.evaluate(() => spillway.stage.camera.position.toArray()))[0],
    'the camera stayed where it had orbited to',
  ).not.toBeCloseTo(6, 0);
}

async function everyKindIsAdded(page) {
  for (const kind of ['fluid block', 'sphere', 'drain', 'gauge']) await button(page, `Add ${kind}`).click();
  await type(page, 'Name', '<img src=x>');
  expect(await selected(page)).toBe('Gauge 3: <img src=x>');
  const plotted = () => page.evaluate(() => spillway.monitor.history.samples.map(({ heights }) => heights.length));
  await poll(plotted).toEqual([3]);
  await button(page, 'Add emitter').click();
  await field(page, 'Rectangular').check();
  await type(page, 'Size width', '1,5');
  await button(page, 'Rotate').click();
  await press(page, ...Array(6).fill('ArrowDown'));
  const { blocks, obstacles, drains, emitters } = await sceneOf(page);
  expect([blocks.length, obstacles[2].shape, drains.length]).toEqual([2, 'sphere', 1]);
  expect(emitters[0]).toMatchObject({ velocity: [expect.closeTo(2), expect.closeTo(0), 0], size: { 0: 1.5 } });
}

async function aRefusedEditLosesNothing(page) {
  const before = await sceneOf(page);
  for (const [name, text, cause] of [
    ['Position y', '99', 'outside the tank'],
    ['Size height', 'wide', 'must be a number'],
  ]) {
    const shown = await field(page, name).inputValue();
    await type(page, name, text);
    expect(await page.textContent('#notice-text')).toContain(cause);
    expect(await field(page, name).inputValue()).toBe(shown);
  }
  expect(await sceneOf(page)).toEqual(before);
  const { camera, ...saved } = parseSceneText(
    readFileSync(await saveInto(folder, page, 'Save scene'), 'utf8'),
    'saved',
  );
  expect({ ...before, camera }).toEqual({ ...saved, camera });
}

async function aFingerTurnsAMeshOnAPhoneOverWater(page) {
  await button(page, 'Add mesh').click();
  await page
    .locator('#open input')
    .first()
    .setInputFiles(write('cube.obj', cube(10)));
  await page.waitForSelector('#note:visible');
  await button(page, 'Dismiss the note').click();
  expect(await selected(page)).toBe('Obstacle 4: cube.obj');
  await page.setViewportSize({ width: 360, height: 700 });
  await page.evaluate(() => spillway.stage.setView('water'));
  for (const control of await page.locator('#editor button:not([aria-disabled=true])').all())
    await control.click({ trial: true });
  expect(await page.evaluate(() => document.getElementById('editor').scrollWidth)).toBe(360);

  await button(page, 'Rotate').click();
  const [x, y] = await pixelOf(page, (await sceneOf(page)).obstacles[3].position);
  await poll(async () => Math.abs((await yellowX(page)) - x)).toBeLessThan(15);
  const session = await page.context().newCDPSession(page);
  const touch = (kind, ...xs) =>
    session.send('Input.dispatchTouchEvent', { type: kind, touchPoints: xs.map((at) => ({ x: at, y: y + 3 })) });
  await touch('touchStart', x - 30);
  await touch('touchMove', x - 10);
  await touch('touchEnd');
  const { rotation } = (await sceneOf(page)).obstacles[3];
  expect([rotation[0] % 180, rotation[1] % 15, rotation[1] !== 0].map(Math.abs)).toEqual([0, 0, 1]);
}

test('a scene is edited by mouse, keys, numbers and touch', async () => {
  const page = await open(TANK);
  await press(page, 'b');
  await page.waitForSelector('#editor:visible');
  await page.waitForSelector('#status:text("Paused")');
  for (const part of [
    aDragPreviewsAndThenApplies,
    keysDoItAll,
    everyKindIsAdded,
    aRefusedEditLosesNothing,
    aFingerTurnsAMeshOnAPhoneOverWater,
  ]) {
    await part(page);
  }
  await button(page, 'Close the editor').click();
  await runSteps(page, 2);
});
