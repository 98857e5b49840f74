import { expect, test } from 'vitest';
import { GALLERY } from '../../src/scene/built-in';
import { faultsOf } from '../support/hard-use';
import { seededRandom } from '../support/random';
import { cube, SMALL, sceneWith, useFolder } from './fixtures';
import { button, change, drop, pixelsThat, poll, press, runSteps, settled, stateOf, useSite } from './site';

const open = useSite();
const { write } = useFolder();

/** `SWITCHES=200` is the full measurement. They are whole rounds of the gallery, so that they end as they began. */
const SWITCHES = GALLERY.length * Math.ceil(Number(process.env.SWITCHES ?? 16) / GALLERY.length);
const SEED = Number(process.env.SEED ?? 7);

async function unfoldPanel(page) {
  for (const title of ['Tank and gravity', 'Solver']) await page.locator('.lil-title', { hasText: title }).click();
}

function forbidStorage() {
  Object.defineProperty(window, 'localStorage', {
    get() {
      throw new DOMException('Access is denied', 'SecurityError');
    },
  });
}

async function aBlowUpOffersTheLastGoodState(page) {
  await page.waitForFunction(() => spillway.director.run.watchdog.lastGoodTime > 0);
  await change(page, 'solver.timeStep', '1');
  await page.waitForSelector('#notice:has-text("blew up"):has-text("solver.timeStep")');
  expect(await page.evaluate(() => spillway.player.paused)).toBe(true);
  await change(page, 'solver.timeStep', '');
  await page.getByRole('button', { name: 'last good state' }).click();
  const time = await page.evaluate(() => spillway.director.run.simulation.time);
  expect(time).toBeGreaterThan(0);
  await poll(async () => (await stateOf(page)).reading?.time).toBe(time);
  expect((await stateOf(page)).reading.meanCompression).toBeLessThan(0.05);
  await page.click('#pause');
  await runSteps(page, 10);
  expect(await page.isVisible('#notice')).toBe(false);
}

const keptOf = (page) =>
  page.evaluate(() => ({
    scene: spillway.director.run.scene,
    eye: spillway.stage.camera.position.toArray().map((part) => part.toFixed(2)),
    colour: document.getElementById('colouring').value,
  }));

async function restart(page, title, how) {
  await page.waitForSelector(`#halt:has-text("${title}")`);
  await button(page, how).click();
  await page.waitForSelector('body[data-state=running]');
  await runSteps(page, 2);
}

async function aLostDeviceKeepsEverything(page) {
  await drop(page, write('scene.json', sceneWith('Mine', 'cube.obj')), write('cube.obj', cube(0.5)));
  await page.waitForSelector('#scene-name:text("Mine")');
  await change(page, 'fluid.viscosity', '0.01');
  await page.focus('#stage');
  await press(page, 'c', 'ArrowLeft', 'b');
  await button(page, 'Add sphere').click();
  await settled(page);
  await page.click('#toggle-lab');
  await page.waitForSelector('#notice:has-text("forbids storage")');
  await page.click('#record');
  await runSteps(page, 5);
  const before = await keptOf(page);
  await page.evaluate(() => Object.assign(window, { old: spillway.director.run.simulation.device }).old.destroy());

  await restart(page, 'The graphics device was lost', 'Restart');
  expect(await keptOf(page)).toEqual(before);
  expect(await page.evaluate(() => spillway.director.run.simulation.device === window.old)).toBe(false);
  expect((await pixelsThat(page, 'red + green + blue > 250')).share).toBeGreaterThan(0.02);
  await press(page, 'l');
  expect(await page.inputValue('#shelf [aria-label=Name]'), 'the recording that was cut short').toBe('Mine 1');
  await press(page, 'b');
  await button(page, 'Undo').click();
  await settled(page);
  expect((await stateOf(page)).scene.obstacles.map(({ shape }) => shape)).toEqual(['mesh']);
  await press(page, 'b');
}

/** Runs in the page. The next buffer comes with a texture that no GPU has room for. */
function starveOnce() {
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    GPUDevice.prototype.createBuffer = createBuffer;
    this.createTexture({ size: [8192, 8192, 256], format: 'rgba32float', usage: GPUTextureUsage.COPY_DST });
    return this.createBuffer(descriptor);
  };
}

async function runningOutOfMemoryIsSurvived(page) {
  const { capacity } = await stateOf(page);
  await page.evaluate(starveOnce);
  await page.evaluate(() => spillway.director.request({ changes: { particles: 400 } }));
  expect(await page.textContent('#notice-text')).toContain('too little memory');
  await runSteps(page, 2);
  expect((await stateOf(page)).capacity).toBe(capacity);

  await page.evaluate(starveOnce);
  await page.evaluate(() => spillway.director.run.simulation.save().catch(() => {}));
  await page.evaluate(() => Object.assign(navigator.gpu, { requestAdapter: async () => null }));
  await page.waitForSelector('#halt:has-text("ran out of memory")');
  await button(page, 'Restart').click();
  await page.evaluate(() => delete navigator.gpu.requestAdapter);
  await restart(page, 'no graphics card', 'Restart with half the particles');
  expect((await stateOf(page)).scene).toMatchObject({
    name: 'Mine',
    particles: capacity / 2,
    fluid: { viscosity: 0.01 },
  });
}

test('a blow-up, a lost device and a lack of memory lose nothing, even with storage forbidden', async () => {
  const page = await open(SMALL, (blank) => blank.addInitScript(forbidStorage));
  await unfoldPanel(page);
  for (const part of [aBlowUpOffersTheLastGoodState, aLostDeviceKeepsEverything, runningOutOfMemoryIsSurvived])
    await part(page);
});

/** Runs in the page before it loads, and keeps in `live` what has been created and not destroyed. */
function trackMemory() {
  window.live = { GPUBuffer: new Set(), GPUTexture: new Set(), GPUQuerySet: new Set() };
  for (const [kind, set] of Object.entries(window.live)) {
    const name = `create${kind.slice(3)}`;
    const [create, { destroy }] = [GPUDevice.prototype[name], window[kind].prototype];
    GPUDevice.prototype[name] = function (descriptor) {
      const made = create.call(this, descriptor);
      set.add(made);
      return made;
    };
    window[kind].prototype.destroy = function () {
      set.delete(this);
      destroy.call(this);
    };
  }
}

/** The bytes that scripts hold after a collection. Compiled code and the browser's own logs, which level off late, are apart. */
async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  const chunks = [];
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
  await session.send('HeapProfiler.collectGarbage');
  await session.send('HeapProfiler.takeHeapSnapshot');
  const { snapshot, nodes, strings } = JSON.parse(chunks.join(''));
  const heap = { data: 0, other: 0 };
  for (let at = 0; at < nodes.length; at += snapshot.meta.node_fields.length) {
    const [type, name, , size] = nodes.slice(at, at + 4);
    const kind = snapshot.meta.node_types[0][type];
    const apart = kind === 'code' || (/^(native|hidden)$/.test(kind) && !strings[name].includes('ArrayBufferData'));
    heap[apart ? 'other' : 'data'] += size;
  }
  return heap;
}

async function memoryOf(page) {
  await page.evaluate(() => spillway.director.run.simulation.device.queue.onSubmittedWorkDone());
  const gpu = await page.evaluate(() => ({
    ...Object.fromEntries(Object.entries(live).map(([kind, set]) => [kind, set.size])),
    bufferBytes: [...live.GPUBuffer].reduce((sum, { size }) => sum + size, 0),
    elements: document.querySelectorAll('*').length,
  }));
  return { gpu, heap: await heapOf(page) };
}

test(`memory is flat over ${SWITCHES} scene switches`, { timeout: 600_000 + 3000 * SWITCHES }, async () => {
  const page = await open(`${SMALL}&paused=true`, async (blank) => {
    await blank.setViewportSize({ width: 400, height: 300 });
    await blank.addInitScript(trackMemory);
  });
  const switchScenes = async (count) => {
    for (let k = 0; k < count; k++) {
      const view = ['water', 'particles'][(k % GALLERY.length) % 2];
      await page.evaluate(
        async ([name, wanted]) => {
          await spillway.stage.setView(wanted);
          await spillway.director.request({ open: name, changes: { particles: 300, 'solver.neighbours': 'lists' } });
          await spillway.stage.load();
          spillway.player.step();
        },
        [GALLERY[k % GALLERY.length], view],
      );
      await page.waitForFunction(() => spillway.monitor.latest?.time > 0);
    }
    return memoryOf(page);
  };
  const before = await switchScenes(GALLERY.length);
  const after = await switchScenes(SWITCHES);
  if (process.env.SWITCHES) console.log(JSON.stringify({ before, after }));
  expect(after.gpu).toEqual(before.gpu);
  expect(after.heap.data - before.heap.data).toBeLessThan(100e3);
});

test(`random changes, switches and resets lose no particle, with seed ${SEED}`, async () => {
  const random = seededRandom(SEED);
  const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];
  const page = await open(SMALL);
  await unfoldPanel(page);
  const key = (name) => page.focus('#stage').then(() => press(page, name));
  // These have no emitters or drains, so their counts stay as they start.
  const closedScenes = GALLERY.slice(0, 6);
  const deeds = [
    () => change(page, 'scene', oneOf(...closedScenes)).then(() => change(page, 'particles', oneOf('100', '400'))),
    () => change(page, 'fluid.preset', oneOf('water', 'oil', 'jelly')),
    () => change(page, 'fluid.viscosity', oneOf('0', '10', '', '-1')),
    () => change(page, 'solver.iterations', oneOf('2', '4', '8'), oneOf(0, 1)),
    () => change(page, 'solver.adaptation', oneOf('off', 'dtc', 'dtvs')),
    () => change(page, 'solver.neighbours', oneOf('lists', 'grid', 'claws')),
    () => change(page, 'gravity', oneOf('0', '-9.81', '5'), oneOf(0, 1, 2)),
    () => change(page, 'tank.friction', oneOf('0', '1')),
    () => key('r'),
    () => key('s').then(() => key('s')),
  ];
  for (let turn = 0; turn < 30; turn++) {
    await oneOf(...deeds)();
    await runSteps(page, 2);
    const { particles, nextId, scene } = await page.evaluate(async () => {
      const { simulation } = spillway.director.run;
      return { ...(await simulation.save()), scene: simulation.scene };
    });
    expect(faultsOf(particles, scene), `turn ${turn}`).toEqual([]);
    expect(particles.count, `turn ${turn}`).toBe(nextId);
  }
});
