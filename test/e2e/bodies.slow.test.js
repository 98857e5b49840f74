import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSceneText } from '../../src/scene/parse';
import { cube, useFolder } from './fixtures';
import { button, drop, pixelOf, poll, press, runSteps, saveInto, settled, stateOf, useSite } from './site';

const open = useSite();
const { folder, write } = useFolder();

const POOL = new URLSearchParams({
  particles: 500,
  paused: true,
  'solver.neighbours': 'lists',
  'solver.adaptation': 'off',
  'solver.iterations': 2,
  'tank.size': '12,8,5',
  'blocks.0.max': '12,2,5',
  'camera.position': '6,4,28',
  'camera.target': '6,4,2.5',
});

const obstaclesOf = (page) => settled(page).then(async () => (await stateOf(page)).scene.obstacles);
const savedState = (page) =>
  page.evaluate(async () => {
    const { time, bodies, particles } = await spillway.director.run.simulation.save();
    return { time, bodies, places: [...particles.position] };
  });

test('things are thrown into the running water, flung, saved, linked, plotted and cleared', async () => {
  const page = await open(POOL);
  await button(page, 'Ball').click();
  await poll(() => obstaclesOf(page)).toMatchObject([{ shape: 'sphere', density: 250 }]);
  await press(page, '.');
  await poll(async () => (await stateOf(page)).steps).toBe(1);

  // The boat needs a new simulation, which takes over the water and the ball.
  const before = await savedState(page);
  await press(page, 'y');
  await poll(() => obstaclesOf(page)).toMatchObject([{ shape: 'sphere' }, { file: 'builtin:boat' }]);
  expect(await savedState(page)).toMatchObject({ ...before, bodies: [before.bodies[0], {}] });

  const { centre } = before.bodies[0];
  const side = Math.sign(6 - centre[0]);
  const [x, y] = await pixelOf(page, centre);
  await page.mouse.move(x, y);
  await page.waitForSelector('#ring[data-over=move]');
  await page.mouse.down();
  await page.waitForSelector('#ring.pressed');
  await press(page, ' ');
  await page.mouse.move(x + 200 * side, y);
  await page.mouse.up();
  await runSteps(page, 3);
  await press(page, ' ');
  const [flung] = (await savedState(page)).bodies;
  const [ball] = await obstaclesOf(page);
  expect(side * flung.velocity.linear[0]).toBeGreaterThan(2 * Math.abs(ball.velocity[0]));

  const obstacles = await obstaclesOf(page);
  await button(page, 'Save').click();
  const saved = parseSceneText(readFileSync(await saveInto(folder, page, 'Save the scene'), 'utf8'), 'saved');
  expect(saved.obstacles).toEqual(obstacles);
  await poll(() => new URL(page.url()).searchParams.get('obstacles')).toBe(JSON.stringify(obstacles));

  await drop(page, write('cube.obj', cube(1)));
  await button(page, 'Make it float').click();
  await poll(() => obstaclesOf(page)).toMatchObject([{}, {}, { file: 'cube.obj', density: 500 }]);
  expect((await savedState(page)).bodies[2].centre[1]).toBeGreaterThan(3);

  await press(page, 'p');
  await button(page, 'Bodies').click();
  expect(await page.locator('#plots figure').evaluateAll((all) => all.map(({ dataset }) => dataset.chart))).toEqual([
    'Position',
    'Rotation',
    'Force',
    'Torque',
  ]);
  await press(page, 'Escape');
  await button(page, 'Clear').click();
  await poll(() => obstaclesOf(page)).toEqual([]);
});
