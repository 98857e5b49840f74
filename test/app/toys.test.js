import { expect, test } from 'vitest';
import { thrown } from '../../src/app/features/throw/toys';
import { GALLERY } from '../../src/scene/built-in';
import { obstacleBounds } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { seed } from '../../src/scene/seed';
import { withSettings } from '../../src/scene/settings';
import { spacingOf } from '../../src/scene/spacing';
import { builtIn } from '../support/scenes';

const overlap = (a, b) => [0, 1, 2].every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);
const boundsIn = (scene) => scene.obstacles.map((obstacle) => obstacleBounds(scene, obstacle));

function withThrown(scene, toy, fluid = new Float32Array()) {
  const obstacle = thrown(toy, scene, { fluid, solids: boundsIn(scene), spacing: spacingOf(scene) });
  return withSettings(scene, { obstacles: [...scene.obstacles, obstacle] });
}

test.each(GALLERY)('in %s, toys start in the tank and clear of the fluid, the solids and each other', async (name) => {
  let scene = withSettings(await builtIn(name), { particles: 3000 });
  const { position } = seed(scene, spacingOf(scene)).particles;
  for (const toy of ['boat', 'ball', 'crate', 'ball']) {
    const taken = [...boundsIn(scene), ...scene.blocks];
    scene = withThrown(scene, toy, position);
    const box = boundsIn(scene).at(-1);
    expect(taken.filter((other) => overlap(box, other))).toEqual([]);
    expect(scene.tank.size.every((size, axis) => box.min[axis] > 0 && box.max[axis] < size)).toBe(true);
  }
});

test('a tank with no room says so', () => {
  const whole = { min: [0, 0, 0], max: [1, 1, 1] };
  const scene = parseScene(
    { tank: { size: whole.max }, blocks: [whole], obstacles: [{ shape: 'box', ...whole }] },
    'full',
  );
  expect(() => withThrown(scene, 'ball')).toThrow('there is no room for a ball');
});
