import { expect, test } from 'vitest';
import { cube, SMALL, sceneWith, useFolder } from './fixtures';
import { button, change, drop, pixelOf, poll, press, settled, stateOf, useSite } from './site';

const open = useSite();
const { write } = useFolder();

const STILL = `${SMALL}&paused=true`;

const eyeOf = (page) => page.evaluate(() => spillway.stage.camera.position.toArray());
const near = (point) => point.map((part) => expect.closeTo(part, 2));
const focused = (page) => page.evaluate(() => document.activeElement.id);
const folded = (page) => page.locator('#setting-rows').evaluate(({ classList }) => classList.contains('lil-closed'));

/** What is wrong with the tank's place: what it lies under, and whether it is cut off or small. */
async function faultsOfFit(page) {
  const { size } = (await stateOf(page)).scene.tank;
  const corners = [];
  for (let bits = 0; bits < 8; bits++)
    corners.push(
      await pixelOf(
        page,
        size.map((side, k) => ((bits >> k) & 1) * side),
      ),
    );
  const [[left, right], [top, bottom]] = [0, 1].map((k) =>
    [Math.min, Math.max].map((end) => end(...corners.map((at) => at[k]))),
  );
  const faults = [];
  for (const overlay of await page.locator('#over :is(h1, nav, dl, .lil-root):visible').all()) {
    const { x, y, width, height } = await overlay.boundingBox();
    if (x < right && x + width > left && y < bottom && y + height > top) faults.push(await overlay.innerText());
  }
  const { width, height } = await page.locator('#stage').boundingBox();
  if (left < 0 || top < 0 || right > width || bottom > height) faults.push('cut off');
  if ((right - left) / width < 0.45 && (bottom - top) / height < 0.5) faults.push('small');
  return faults;
}

const isFitted = (page) => poll(() => faultsOfFit(page)).toEqual([]);

async function reload(page) {
  await page.reload();
  await page.waitForSelector('body[data-state=running]');
}

async function theTankIsFittedUntilTheCameraIsMoved(page) {
  await isFitted(page);
  const first = await eyeOf(page);
  await page.setViewportSize({ width: 1100, height: 700 });
  await poll(() => eyeOf(page)).not.toEqual(near(first));
  await isFitted(page);
  const start = await eyeOf(page);
  await page.click('#setting-rows > .lil-title');
  await poll(() => eyeOf(page)).not.toEqual(near(start));
  await press(page, '8');
  expect((await eyeOf(page)).slice(0, 2)).toEqual(near([6, 3.5]));
  await button(page, 'Top view').click();
  await isFitted(page);
  expect((await eyeOf(page))[1]).toBeGreaterThan(14);

  await press(page, '7', 'ArrowLeft');
  const [moved, corner] = [await eyeOf(page), await pixelOf(page, [0, 0, 0])];
  await page.click('#setting-rows > .lil-title');
  await page.waitForSelector('#setting-rows:not(.lil-closed, .lil-transition)');
  expect([await eyeOf(page), await pixelOf(page, [0, 0, 0])]).toEqual([moved, corner]);
  await press(page, '7');
  expect(await eyeOf(page)).toEqual(near(start));
}

async function drawersTakeTheFocusAndGiveItBack(page) {
  await page.focus('#toggle-lab');
  await press(page, 'Enter');
  await poll(() => focused(page)).toBe('lab');
  await poll(() => folded(page)).toBe(true);
  await isFitted(page);
  await page.locator('#lab input:visible').first().focus();
  await press(page, 'Escape');
  expect([await page.isVisible('#lab'), await focused(page)]).toEqual([false, 'toggle-lab']);
  await poll(() => folded(page)).toBe(false);

  await press(page, 'p');
  await poll(() => focused(page)).toBe('plots');
  const { x, width } = await page.locator('.plot').last().boundingBox();
  expect(x + width).toBeLessThan(1100);
  await page.focus('#stage');
  await press(page, '3', 'Escape');
  expect(await page.isVisible('#plots'), 'the tool goes first').toBe(true);
  await press(page, 'Escape');
  expect(await page.isVisible('#plots')).toBe(false);

  await press(page, 'b');
  await poll(() => focused(page)).toBe('editor');
  await press(page, 'n');
  await page.locator('#editor').getByLabel('Size x').fill('9');
  await press(page, 'Escape');
  expect(await page.locator('#editor').getByLabel('Size x').inputValue()).toBe('12');
  await press(page, 'Escape', 'Escape');
  await settled(page);
  expect([await page.isVisible('#editor'), (await stateOf(page)).scene.tank.size[0]]).toEqual([false, 12]);
}

async function aNoticeLeavesUnlessItIsBeingRead(page) {
  await change(page, 'fluid.viscosity', '-1');
  const clock = (use) => page.locator('#notice').evaluate(use);
  await page.hover('#notice');
  expect(await clock((card) => card.getAnimations()[0].playState)).toBe('paused');
  await page.mouse.move(0, 0);
  await clock((card) => card.getAnimations()[0].updatePlaybackRate(100));
  await page.waitForSelector('#notice', { state: 'hidden' });
}

async function onAPhoneTheSettingsAreASheet(page) {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.click('#toggle-settings');
  await poll(() => focused(page)).toBe('settings');
  await isFitted(page);
  await button(page, 'Adaptation').click();
  expect(await page.innerText('#settings')).toMatch(/least\s*most[\s\S]*distance to the camera \(DTC\)/);
  await page.click('#toggle-lab');
  await page.waitForSelector('#settings', { state: 'hidden' });
  await button(page, 'Close the lab').click();
  await page.waitForSelector('#settings');
  await page.getByLabel('Viscosity', { exact: true }).press('Escape');
  expect(await page.isVisible('#settings')).toBe(false);
}

test('the tank, the drawers and the notices share the window', async () => {
  const page = await open(STILL);
  for (const part of [
    theTankIsFittedUntilTheCameraIsMoved,
    drawersTakeTheFocusAndGiveItBack,
    aNoticeLeavesUnlessItIsBeingRead,
    onAPhoneTheSettingsAreASheet,
  ]) {
    await part(page);
  }
});

async function aBuiltInSceneStaysInTheAddress(page) {
  const entries = await page.evaluate(() => history.length);
  await change(page, 'scene', 'fountain');
  await change(page, 'fluid.preset', 'oil');
  await page.waitForURL(/scene=fountain.*fluid.preset=oil/);
  expect(page.url(), 'the page chose these').not.toMatch(/particles=|camera/);
  await isFitted(page);
  await page.focus('#stage');
  await press(page, '-');
  await page.waitForURL(/camera.position/);
  const eye = await eyeOf(page);
  await reload(page);
  expect((await stateOf(page)).scene).toMatchObject({ name: 'Fountain', fluid: { preset: 'oil' } });
  expect([await eyeOf(page), await page.evaluate(() => history.length)]).toEqual([near(eye), entries]);
}

async function aSceneFromFilesStaysInTheTab(page) {
  const scene = { ...JSON.parse(sceneWith('Mine', 'cube.obj')), camera: { position: [1, 9, 9], target: [1, 0, 0] } };
  await drop(page, write('mine.json', JSON.stringify(scene)), write('cube.obj', cube(0.5)));
  await page.waitForFunction(() => history.state?.kept?.id);
  expect(await eyeOf(page), 'its camera is as it was stored').toEqual(near([1, 9, 9]));
  expect(page.url()).not.toContain('Mine');
  const before = (await stateOf(page)).scene;
  await reload(page);
  expect((await stateOf(page)).scene).toEqual(before);
  await button(page, 'Share').click();
  await page.waitForSelector('#notice:has-text("cannot carry")');
  const clocks = await page.locator('#notice').evaluate((card) => card.getAnimations().length);
  expect(clocks, 'a notice with an action stays').toBe(0);

  await page.evaluate(() => sessionStorage.clear());
  await reload(page);
  expect(await page.innerText('#note')).toContain('“Mine” could not be kept');
}

async function anImportedCameraGivesOnlyADirection(page) {
  const foreign = {
    Configuration: { particleRadius: 0.1, cameraPosition: [0, 9, 30], cameraLookat: [0, 0, 0] },
    RigidBodies: [
      { geometryFile: 'box.obj', translation: [0, 1, 0], scale: [3, 2, 1.2], isWall: true, mapInvert: true },
    ],
    FluidBlocks: [{ start: [-1.4, 0.1, -0.5], end: [-0.4, 1.1, 0.5] }],
  };
  await drop(page, write('Far.json', JSON.stringify(foreign)), write('box.obj', cube(1)));
  await page.waitForSelector('#scene-name:text-is("Far")');
  await page.setViewportSize({ width: 1100, height: 700 });
  await isFitted(page);
}

async function theGalleryStartsAnExperiment(page) {
  await press(page, 'g');
  await page.getByRole('button', { name: 'Ways of compacting' }).click();
  await page.waitForSelector('body.comparing #lab');
}

test('a reload keeps the scene, and the gallery leads to the lab', async () => {
  const page = await open('paused=true&pixelRatio=0.1');
  for (const part of [
    aBuiltInSceneStaysInTheAddress,
    aSceneFromFilesStaysInTheTab,
    anImportedCameraGivesOnlyADirection,
    theGalleryStartsAnExperiment,
  ]) {
    await part(page);
  }
});
