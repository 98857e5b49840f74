import { expect, test } from 'vitest';
import { VIEWS } from '../../src/render/views';
import { bluePixels, runSteps, stateOf, useSite } from './site';

const open = useSite();

/** Counts what the device creates, and keeps the buffers and textures that have not been destroyed. */
function watchDevice() {
  Object.assign(window, { alive: new Set(), creations: 0 });
  for (const name of ['Buffer', 'Texture', 'BindGroup', 'RenderPipeline', 'RenderPipelineAsync', 'Sampler']) {
    const create = GPUDevice.prototype[`create${name}`];
    GPUDevice.prototype[`create${name}`] = function (descriptor) {
      const made = create.call(this, descriptor);
      window.creations++;
      if (made.destroy) alive.add(made);
      return made;
    };
  }
  for (const { prototype } of [GPUBuffer, GPUTexture]) {
    const { destroy } = prototype;
    prototype.destroy = function () {
      alive.delete(this);
      destroy.call(this);
    };
  }
}

/** Runs in the page. Gives the canvas's sizes, and what is alive before and after. */
async function resizeAndDive() {
  const { stage, director } = spillway;
  const canvas = document.getElementById('stage');
  const sizes = [];
  const draw = async (...size) => {
    stage.resize(...size);
    stage.draw();
    sizes.push(`${canvas.width}×${canvas.height}`);
    await director.run.simulation.device.queue.onSubmittedWorkDone();
  };
  await draw(96, 64, 1);
  const before = alive.size;
  for (const size of [
    [0, 0, 1],
    [1, 1, 1],
    [36, 64, 1],
    [48, 32, 3],
    [96, 64, 1],
  ])
    await draw(...size);
  const outside = stage.camera.position.clone();
  stage.camera.position.set(2.5, 1, 2.5);
  await draw(96, 64, 1);
  stage.camera.position.copy(outside);
  return { sizes, leaked: alive.size - before };
}

const particlesOf = (page) =>
  page.evaluate(async () => {
    const { position, velocity } = (await spillway.director.run.simulation.save()).particles;
    return [...position, ...velocity];
  });

test('water is the default; every view survives resizing and a dive, leaks nothing and leaves the fluid alone', async () => {
  const page = await open('view=&particles=1000&solver.neighbours=grid', (blank) => blank.addInitScript(watchDevice));
  expect(await page.evaluate(() => spillway.stage.view)).toBe('water');
  await runSteps(page, 4);
  await page.evaluate(() => Object.assign(window, { creations: 0 }));
  await runSteps(page, 3);
  expect(await page.evaluate(() => creations), 'steady frames create nothing').toBe(0);
  await page.click('#pause');
  expect((await bluePixels(page)).share).toBeGreaterThan(0.05);
  const { reading, scales } = await stateOf(page);
  expect(reading.meanIterations, 'DTVS reads the depth').toBeLessThan(scales.mostIterations);
  expect(reading.meanIterations).toBeGreaterThan(scales.leastIterations);

  const particles = await particlesOf(page);
  const pictures = new Set();
  for (const view of VIEWS) {
    await page.selectOption('[data-key=view] select', view);
    expect(await page.isVisible('#legend')).toBe(view === 'particles');
    const { sizes, leaked } = await page.evaluate(resizeAndDive);
    expect(sizes, view).toEqual(['96×64', '1×1', '1×1', '36×64', '144×96', '96×64', '96×64']);
    expect(leaked, view).toBe(0);
    pictures.add(await page.evaluate(() => spillway.stage.draw() ?? document.getElementById('stage').toDataURL()));
  }
  expect(pictures.size).toBe(VIEWS.length);
  expect(await particlesOf(page)).toEqual(particles);

  // Steps go on with whichever depth is left, while the window itself changes.
  await page.selectOption('[data-key=view] select', 'water');
  await page.click('#pause');
  for (const [width, height] of [
    [1, 1],
    [360, 640],
  ]) {
    await page.setViewportSize({ width, height });
    await runSteps(page, 2);
  }
  expect((await bluePixels(page)).share).toBeGreaterThan(0.01);

  const [drawing, solving] = await page.evaluate(() => {
    spillway.stage.scalable = true;
    return new Promise((resolve) => Object.assign(spillway.stage.resolution, { learn: (...times) => resolve(times) }));
  });
  expect(Math.min(drawing, solving), 'both parts of a frame are timed').toBeGreaterThan(0);

  const widths = await page.evaluate(() => {
    const { stage } = spillway;
    const widthAfter = (changes) => Object.assign(stage, changes).draw() ?? document.getElementById('stage').width;
    delete stage.resolution.learn;
    for (let frame = 0; frame < 30; frame++) stage.resolution.learn(500, 1, 1e7);
    return [{}, { holdScale: true, still: true }, { holdScale: false, still: true }].map(widthAfter);
  });
  expect(widths, 'scaled down, held, and in full when paused').toEqual([45, 45, 90]);
});
