import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSceneText } from '../../src/scene/parse';
import { useFolder } from './fixtures';
import { button, drop, pixelOf, pixelsThat, poll, press, runSteps, saveInto, settled, stateOf, useSite } from './site';

const open = useSite();
const { folder, write } = useFolder();

/** A shallow pool seen from the front, and a red ball above it whose centre is at 6, 4, 2.5. */
const TANK = new URLSearchParams({
  particles: 600,
  paused: true,
  'solver.neighbours': 'lists',
  'tank.size': '12,6,5',
  'blocks.0.max': '12,1.5,5',
  'camera.position': '6,3,26',
  'camera.target': '6,3,2.5',
  'obstacles.0': '{"shape":"sphere","center":[6,4,2.5],"radius":1,"colour":"#f00"}',
});

const sceneOf = (page) => settled(page).then(async () => (await stateOf(page)).scene);
const field = (page, name) => page.locator('#editor').getByLabel(name, { exact: true });

test('a dropped table moves the tank, in which things are then drawn, picked and stirred', async () => {
  const page = await open(TANK);
  await drop(page, write('shifted.csv', 'Time (s);X (cm);Roll (deg)\n0;300;10\n9;300;10\n'));
  await button(page, 'Tank').click();
  const table = { time: [0, 9], x: [3, 3], rz: [10, 10] };
  await poll(async () => (await sceneOf(page)).tank.motion).toEqual({ table });

  // The ball is 1 m above the pivot.
  const inRoom = [9 - Math.sin(Math.PI / 18), 3 + Math.cos(Math.PI / 18), 2.5];
  const ball = await pixelOf(page, inRoom);
  const { x } = await pixelsThat(page, 'red > 80 && green + blue < 0.6 * red');
  expect(Math.abs(920 * x - ball[0])).toBeLessThan(8);
  await page.mouse.move(...ball);
  await page.waitForSelector('#ring[data-over=move]');

  await press(page, ' ');
  await runSteps(page, 2);
  await page.evaluate(() => {
    const { simulation } = spillway.director.run;
    const { stir } = simulation;
    simulation.stir = (brush) => {
      if (brush) window.brush = structuredClone(brush);
      stir.call(simulation, brush);
    };
  });
  await button(page, 'Stir').click();
  await page.mouse.move(...ball);
  await page.mouse.down();
  const { origin } = await (await page.waitForFunction(() => window.brush)).jsonValue();
  await page.mouse.up();
  expect(origin).toEqual([6, 4, 2.5].map((part) => expect.closeTo(part, 1)));

  await press(page, ' ', 'b');
  await page.waitForSelector('#overlay:not([hidden])');
  await page.mouse.click(...(await pixelOf(page, inRoom)));
  expect(await page.locator('#editor select option:checked').textContent()).toBe('Obstacle 1: sphere');
  await field(page, 'Table').click();
  await page.setInputFiles('#open input[multiple]', write('bad.csv', 't,x\n0,0\n2,1\n1,1\n'));
  await page.waitForSelector('#notice:has-text("bad.csv: time: must rise, but 1 follows 2")');

  await button(page, 'Add probe').click();
  await field(page, 'Name').fill('Floor');
  await field(page, 'Name').press('Enter');
  const scene = await sceneOf(page);
  expect(scene.probes).toEqual([{ name: 'Floor', position: [7.2, 0, 2.5] }]);

  const saved = parseSceneText(readFileSync(await saveInto(folder, page, 'Save scene'), 'utf8'), 'saved');
  expect(saved).toEqual({ ...scene, camera: saved.camera });
  await poll(() => page.url()).toContain('Floor');
  await page.reload();
  await page.waitForSelector('body[data-state=running]');
  expect(await sceneOf(page)).toMatchObject({ tank: scene.tank, obstacles: scene.obstacles, probes: scene.probes });
});
