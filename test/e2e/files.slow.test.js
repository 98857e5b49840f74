import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { strFromU8, unzipSync } from 'three/addons/libs/fflate.module.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { expect, test } from 'vitest';
import { openScene } from '../../src/io/open-scene';
import { parseSnapshot } from '../../src/io/snapshot';
import { obstacleBounds } from '../../src/scene/mesh';
import { binaryStl } from '../io/support';
import { cube, SMALL, sceneWith, useFolder } from './fixtures';
import { button, change, drop, poll, press, runSteps, saveInto, settled, stateOf, useSite } from './site';

const open = useSite();
const { folder, write } = useFolder();

const named = (page, name) => poll(() => page.textContent('#scene-name')).toBe(name);
const positionsOf = (page) =>
  page.evaluate(async () => [...(await spillway.director.run.simulation.save()).particles.position]);
const unzipped = (path) => unzipSync(readFileSync(path));

async function save(page, name, prepare) {
  await press(page, 'v');
  await prepare?.();
  return saveInto(folder, page, name);
}

const NAME = '<img src=x> & pier';

async function missingMeshesAreAskedFor(page) {
  await drop(page, write('a/Scene.JSON', sceneWith(NAME, '..\\models\\pi\u00e9.obj', 'rock.obj')));
  await poll(() => page.locator('#open li').allTextContents()).toEqual(['pié.obj', 'rock.obj']);
  await page
    .locator('#open input')
    .first()
    .setInputFiles(write('b/PIE\u0301.OBJ', cube(0.5)));
  await poll(() => page.locator('#open li').allTextContents()).toEqual(['rock.obj']);
  await drop(page, write('b/rock.obj', cube(0.4)));
  await named(page, NAME);
  expect(await page.locator('img').count()).toBe(0);
  await runSteps(page, 3);
}

async function theSceneIsSavedWhole(page) {
  await button(page, 'Share').click();
  expect(await page.textContent('#notice-text')).toContain('A link cannot carry');
  const zip = await saveInto(folder, page, 'Save the scene');
  const files = unzipped(zip);
  expect(strFromU8(files['meshes/pié.obj'])).toBe(cube(0.5));
  const [path] = Object.entries(files)
    .map(([name, bytes]) => write(`unpacked/${name}`, bytes))
    .filter((name) => name.endsWith('.json'));
  const { scene } = await openScene(path, readFile);
  expect(obstacleBounds(scene, scene.obstacles[0])).toEqual({ min: [1.25, 0, 0.25], max: [1.75, 0.5, 0.75] });

  await drop(page, write('plain.json', sceneWith('Plain')));
  await named(page, 'Plain');
  await drop(page, zip);
  await named(page, NAME);
  expect((await stateOf(page)).scene.obstacles).toEqual(scene.obstacles);
}

async function aSnapshotResumes(page) {
  await runSteps(page, 5);
  await press(page, 'Space');
  const [positions, { steps }] = [await positionsOf(page), await stateOf(page)];
  const path = await save(page, 'Save a snapshot');
  expect(parseSnapshot(readFileSync(path), path).state.steps).toBe(steps);
  await press(page, 'r');
  await drop(page, path);
  await page.waitForSelector('#hint:has-text("Resumed at")');
  expect([await positionsOf(page), (await stateOf(page)).steps]).toEqual([positions, steps]);
  expect(Object.keys(unzipped(await save(page, 'Save the scene')))).toContain('meshes/rock.stl');
}

async function framesAreSaved(page) {
  const [positions, { capacity, steps }] = [await positionsOf(page), await stateOf(page)];
  const format = (name) => page.getByLabel('Format').selectOption(name);
  const lines = readFileSync(await save(page, 'Save this frame'), 'utf8')
    .trim()
    .split('\n');
  expect([lines[0], lines.length]).toEqual(['id,x,y,z,vx,vy,vz,density', capacity + 1]);
  const ply = new Uint8Array(readFileSync(await save(page, 'Save this frame', () => format('ply'))));
  expect([...new PLYLoader().parse(ply.buffer).attributes.position.array].sort()).toEqual(positions.toSorted());

  await press(page, 'v');
  await page.getByLabel('Every').fill('0.00001');
  expect(await page.textContent('#series-size')).toContain('limit is 10,000 frames');
  expect(await button(page, 'Save a series').isDisabled()).toBe(true);
  await page.getByLabel('Every').fill('0.01');
  await button(page, 'Save a series').click();
  await page.waitForSelector('#save-status:has-text("Frame")');
  await button(page, 'Cancel').click();
  await page.waitForSelector('#save', { state: 'detached' });

  const series = await save(page, 'Save a series', async () => {
    await format('vtk');
    await page.getByLabel('Until').fill('0.1');
    await page.getByLabel('Every').fill('0.05');
  });
  const { 'frame.vtk.series': list, ...frames } = unzipped(series);
  const wanted = [0, 0.05, 0.1].map((time, k) => ({ name: `frame_000${k}.vtk`, time: expect.closeTo(time, 1.7) }));
  expect(JSON.parse(strFromU8(list)).files).toEqual(wanted);
  expect(Object.keys(frames)).toEqual(wanted.map(({ name }) => name));
  expect(strFromU8(frames['frame_0002.vtk'], true)).toContain(`POINTS ${capacity} float`);

  const time = await page.evaluate(() => spillway.director.run.simulation.time);
  const later = await save(page, 'Save a series', async () => {
    await page.getByLabel('From this moment').check();
    await page.getByLabel('Every').fill(`${time / 2}`);
    await page.getByLabel('Until').fill(`${1.6 * time}`);
  });
  expect(Object.keys(unzipped(later))).toEqual(['frame_0002.csv', 'frame_0003.csv']);
  expect(strFromU8(unzipped(later)['frame_0002.csv']).trim().split('\n')).toEqual(lines);
  expect((await stateOf(page)).steps, 'the fluid on the page was left alone').toBe(steps);
  expect(await page.isVisible('#notice')).toBe(false);
}

async function aMeshAloneIsFittedOrCancelled(page) {
  const millimetres = write('mm/rock.obj', cube(200));
  // So small a mesh may be baked before a click from outside the page could arrive.
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const cancel = document.querySelector('.progress:has([aria-label^=Preparing]) button');
      if (!cancel) return;
      cancel.click();
      observer.disconnect();
      window.cancelled = true;
    });
    observer.observe(document.getElementById('messages'), { childList: true });
  });
  await drop(page, millimetres);
  await page.waitForFunction(() => window.cancelled);
  await settled(page);
  expect((await stateOf(page)).scene.obstacles).toHaveLength(2);
  expect(await page.locator('.card:visible').count()).toBe(0);

  await drop(page, millimetres);
  await page.waitForSelector('#note:visible');
  const { file, scale } = (await stateOf(page)).scene.obstacles[2];
  expect(file).toBe('rock.obj');
  expect(200 * scale).toBeLessThanOrEqual(0.5);
  expect(await page.textContent('#note')).toContain(`a scale of ${scale}`);

  await drop(page, join(folder, 'b/rock.obj'));
  await page.waitForSelector('#note:has-text("rock (2).obj")');
}

async function editsAreNotLostInSilence(page) {
  const pick = () => page.selectOption('[data-key=scene] select', 'splash');
  await pick();
  await page.locator('#unsaved').getByText('Cancel').click();
  await poll(() => page.textContent('[data-key=scene] .lil-display')).toBe('from a file');
  expect((await stateOf(page)).scene.obstacles).toHaveLength(4);
  await drop(page, join(folder, 'plain.json'));
  expect(Object.keys(unzipped(await saveInto(folder, page, 'Save, then open')))).toHaveLength(5);
  await named(page, 'Plain');
}

async function aLinkCarriesASceneWithoutMeshes(page) {
  await change(page, 'fluid.viscosity', '0.25');
  const { camera, ...before } = (await stateOf(page)).scene;
  await button(page, 'Share').click();
  await page.waitForURL(/name=Plain/);
  await page.goto(`${page.url()}&paused=true&pixelRatio=0.1`);
  await page.waitForSelector('body[data-state=running]');
  expect({ ...(await stateOf(page)).scene, camera }).toEqual({ ...before, camera });

  const gauges = Array(16).fill({ name: 'é'.repeat(200), x: 1, z: 0.5 });
  await page.evaluate((changes) => spillway.director.request({ changes }), { gauges });
  await button(page, 'Share').click();
  expect(await page.textContent('#notice-text')).toContain('too many parts for a link');
}

test('a scene comes in with its meshes, and goes out as files, frames and a link', async () => {
  const page = await open(SMALL);
  for (const part of [
    missingMeshesAreAskedFor,
    theSceneIsSavedWhole,
    aSnapshotResumes,
    framesAreSaved,
    aMeshAloneIsFittedOrCancelled,
    editsAreNotLostInSilence,
    aLinkCarriesASceneWithoutMeshes,
  ]) {
    await part(page);
  }
});

async function badFilesGiveOneNotice(page, elsewhere) {
  const gltf = {
    asset: { version: '2.0' },
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: elsewhere, byteLength: 36 }],
  };
  await page.evaluate(() => Object.assign(spillway.director.run.simulation, { original: true }));
  for (const [name, contents, cause] of [
    ['broken.json', '{\n"tank": {', 'line 2'],
    ['newer.json', '{"version":2,"tank":{}}', 'newer Spillway'],
    ['fine.json', sceneWith('Fine').replace('0.125', '1e-9'), 'the limit is'],
    ['far.json', sceneWith('Far', elsewhere), 'nothing is fetched'],
    ['far.gltf', JSON.stringify(gltf), 'nothing is fetched'],
    ['empty.stl', '', 'is empty'],
    ['cut.spillway', 'SPILLWAY', 'cut off'],
    ['cut.zip', 'PK\x03\x04', 'cannot be unpacked'],
    ['<b>.png', 'picture', 'no scene'],
    ['frame_0001.vtk', '# vtk', 'snapshot'],
    ['wave.csv', 't,h\n0,1\n', 'drop it on one of the plots'],
  ]) {
    await drop(page, write(`bad/${name}`, contents));
    await poll(() => page.textContent('#notice-text')).toContain(name);
    expect(await page.innerText('#messages')).toContain(cause);
    expect(await page.locator('.card:visible').count(), name).toBe(1);
  }
  await runSteps(page, 2);
  expect(await page.evaluate(() => spillway.director.run.simulation.original)).toBe(true);
  await page.click('#toggle-plots');
}

async function aRecordingGoesToTheLab(page) {
  const recording = {
    ...{ format: 'spillway-recording', version: 1, name: NAME, date: '2026-01-01T00:00:00Z' },
    adapter: { description: NAME, software: true },
    settings: [{ frame: 0, scene: { tank: {} }, particles: 1, strategy: NAME }],
    frames: [{ at: 0, time: 0, steps: 1, wallMs: 1, densityError: 0 }],
  };
  await drop(page, write('recording.json', JSON.stringify(recording)));
  expect(await page.inputValue('#shelf [aria-label=Name]')).toBe(NAME);
  expect(await page.locator('img').count()).toBe(0);
  await button(page, 'Close the lab').click();
}

async function aSplishSplashFolderOpensWithItsWarnings(page) {
  const body = { geometryFile: '../models/UnitBox.obj', translation: [0, 1, 0], isDynamic: false };
  const foreign = {
    Configuration: { particleRadius: 0.1 },
    RigidBodies: [
      { ...body, scale: [3, 2, 1.2], isWall: true, mapInvert: true },
      { ...body, scale: [0.5, 0.5, 0.5], translation: [1, 0.3, 0], isAnimated: true },
    ],
    FluidBlocks: [{ start: [-1.4, 0.1, -0.5], end: [-0.4, 1.1, 0.5] }],
  };
  write('data/models/unitbox.obj', cube(1));
  write('data/package.json', '{}');
  for (const name of ['One', 'Two']) write(`data/Scenes/${name}.json`, JSON.stringify(foreign));
  await drop(page, join(folder, 'data'));
  await poll(() => page.locator('#which .answers button').allTextContents()).toEqual(['One.json', 'Two.json']);
  await button(page, 'Two.json').click();
  await page.waitForSelector('#warnings li:has-text("held still")');
  expect((await stateOf(page)).scene.tank.size[0]).toBeCloseTo(3, 0);
  await button(page, 'Dismiss the warnings').click();
  await page.click('#show-warnings');
  expect(await page.isVisible('#warnings')).toBe(true);
}

test('whatever is dropped opens, or gets one notice while the scene carries on, and nothing is fetched', async () => {
  const page = await open(SMALL);
  // It is on the test’s own server but outside the site, so a request for it would fail the test.
  const elsewhere = new URL('/elsewhere.stl', page.url()).href;
  await page.goto(`${page.url()}&obstacles.0=${JSON.stringify({ shape: 'mesh', file: elsewhere })}`);
  await page.waitForSelector('body[data-state=running]');
  expect(await page.textContent('#notice-text')).toContain('obstacles[0].file');
  expect((await stateOf(page)).scene, 'the rest of the link holds').toMatchObject({ particles: 300, obstacles: [] });
  await badFilesGiveOneNotice(page, elsewhere);
  await aRecordingGoesToTheLab(page);
  await aSplishSplashFolderOpensWithItsWarnings(page);
});

test('files are parsed in a worker, which Cancel ends, and its warnings and refusals are shown', async () => {
  const page = await open(`${SMALL}&paused=true`);
  const started = page.waitForEvent('worker');
  await drop(page, write('w/large.obj', cube(1) + 'f 1 2 3\n'.repeat(1_900_000)));
  const ended = (await started).waitForEvent('close');
  await page.locator('.progress:has([aria-label^=Reading]) button').click();
  await ended;
  expect([(await stateOf(page)).scene.obstacles, await page.isVisible('#notice')]).toEqual([[], false]);

  const mesh = write('w/low.stl', binaryStl('', 11));
  await drop(page, write('w/weir.json', sceneWith(undefined, 'low.stl')), mesh);
  await named(page, 'weir');
  expect(await page.textContent('#warnings')).toContain('low.stl: holds more facets');

  const FluidBlocks = [{ start: [0, 0, 0], end: [1, 1, 1] }];
  await drop(page, write('w/fine.json', JSON.stringify({ Configuration: { particleRadius: 0.001 }, FluidBlocks })));
  await page.waitForSelector('#notice:has-text("fine.json: Configuration.particleRadius"):visible');

  await drop(page, mesh);
  await page.waitForSelector('#note:has-text("low.stl: holds more facets"):visible');
});

test.runIf(process.env.SHARED)('every sample opens, each scene from its folder and each mesh alone', async () => {
  const samples = resolve(process.env.SHARED, 'samples');
  const page = await open(`${SMALL}&paused=true`);
  for (const [k, name] of readdirSync(join(samples, 'meshes')).entries()) {
    await drop(page, join(samples, 'meshes', name));
    await page.waitForSelector(`#note:has-text("${name}"):visible, #notice:visible`);
    expect((await stateOf(page)).scene.obstacles[k]?.file, await page.textContent('#notice')).toBe(name);
  }
  for (const [k, name] of readdirSync(join(samples, 'splishsplash/Scenes')).entries()) {
    await drop(page, join(samples, 'splishsplash'));
    await button(page, name).click();
    if (k === 0) await button(page, 'Discard').click();
    await named(page, name.replace('.json', ''));
    expect(await page.isVisible('#notice')).toBe(false);
  }
});
