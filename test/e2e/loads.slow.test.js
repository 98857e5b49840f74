import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { parseCsv } from '../../src/io/csv';
import { PLUNGE } from '../support/plunge';
import { button, change, pixelOf, poll, press, runSteps, stateOf, useSite } from './site';

const open = useSite();

const DEPTH = 0.3;
const WEIGHT = 1000 * 9.81 * 0.6 * DEPTH * 0.3;
const PROBE = [0.1, 0.05, 0.15];
const POOL = {
  tank: { size: [0.6, 0.5, 0.3] },
  spacing: 0.05,
  blocks: [{ min: [0, 0, 0], max: [0.6, DEPTH, 0.3] }],
};

async function openScene(scene, query = '') {
  const page = await open(`particles=300&solver.neighbours=grid&${query}`);
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'pool.json'));
      document.getElementById('stage').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    JSON.stringify({ ...scene, name: 'Pool' }),
  );
  await page.waitForSelector('#scene-name:text("Pool")');
  return page;
}

async function savedBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const { columns, rows } = parseCsv(await readFile(await download.path(), 'utf8'), name);
  return (column) => (columns.includes(column) ? rows.map((row) => row[columns.indexOf(column)]) : undefined);
}

const meanOfLast = (values) => values.slice(-10).reduce((sum, value) => sum + value) / 10;

/** The pixels of the marks' canvas that have this colour, and their count. */
function marked(page, colour) {
  return page.evaluate((wanted) => {
    const canvas = document.getElementById('load-marks');
    if (!canvas || canvas.hidden) return { count: 0 };
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const met = [...Array(width * height).keys()].filter((k) => wanted.every((part, c) => data[4 * k + c] === part));
    return { count: met.length, pixels: met.map((k) => [k % width, Math.floor(k / width)]) };
  }, colour);
}

const YELLOW = [0xf5, 0xd3, 0x6b];

test('a resting pool’s pressure and weight are marked, plotted and saved', async () => {
  const page = await openScene({ ...POOL, probes: [{ name: 'Deep', position: PROBE }] }, 'colour=pressure');
  await runSteps(page, 60);
  await press(page, ' ');
  expect(await page.textContent('#ramp-high')).toBe('2900 Pa');

  const [x, y] = await pixelOf(page, PROBE);
  const isAtProbe = (pixel) => Math.hypot(pixel[0] - x, pixel[1] - y) < 2;
  await poll(async () => (await marked(page, [255, 255, 255])).pixels?.some(isAtProbe)).toBe(true);

  await press(page, 'p');
  await button(page, 'Loads').click();
  expect(await page.locator('[data-chart=Pressure] .u-label').allTextContents()).toContain('Deep');
  const force = () => page.locator('[data-chart=Force] canvas').evaluate((canvas) => canvas.toDataURL());
  const onWall = await force();
  await page.selectOption('#solid', 'Floor');
  await poll(force).not.toBe(onWall);

  const plotted = await savedBy(page, 'Export CSV');
  expect(meanOfLast(plotted('Deep pressure (Pa)')) / (9810 * (DEPTH - PROBE[1]))).toBeCloseTo(1, 0.7);
  expect(meanOfLast(plotted('Floor y force (N)')) / WEIGHT).toBeCloseTo(-1, 1);
  expect(plotted('Left wall z torque (N m)')).toBeDefined();

  await page.click('#open-save');
  await page.getByLabel('With pressure').check();
  const frame = await savedBy(page, 'Save this frame');
  const pressures = frame('pressure');
  expect(pressures.reduce((sum, value) => sum + value) / pressures.length / ((9810 * DEPTH) / 2)).toBeCloseTo(1, 0.5);
});

test('arrows come on request, in any view, and only then are loads measured', async () => {
  const page = await openScene(POOL);
  await runSteps(page, 3);
  expect((await stateOf(page)).reading.loads).toBeUndefined();

  await press(page, 'f');
  await poll(async () => (await marked(page, YELLOW)).count).toBeGreaterThan(100);
  await poll(() => page.url()).toContain('forces=true');
  await change(page, 'view', 'depth');
  await runSteps(page, 2);
  expect((await marked(page, YELLOW)).count).toBeGreaterThan(100);

  await page.getByRole('checkbox', { name: 'Force arrows' }).uncheck();
  await poll(async () => (await marked(page, YELLOW)).count).toBe(0);
  await poll(async () => (await stateOf(page)).reading.loads).toBeUndefined();
});

test('a run that was badly compressed is warned of until a reset', async () => {
  const page = await openScene(PLUNGE);
  await poll(() => page.textContent('#warnings-text')).toMatch(/compressed at its worst.*solver\.timeStep/);
  await press(page, ' ', 'r');
  await page.waitForSelector('#show-warnings', { state: 'hidden' });
});
