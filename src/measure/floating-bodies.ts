import { isFree } from '../scene/body';
import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { perAxis, sizeOf } from '../scene/shapes';
import { blocksInTank } from '../scene/spacing';

const IN_ROW = 4;

/** Of the place that each has. In a dam break of 100,000 particles they are some eight spacings across. */
const FILL = 0.7;

/** The scene's fixed obstacles, and the same with sixteen crates and balls lying on its first block. */
export function withoutAndWithBodies(scene: Scene): object[][] {
  const [block] = blocksInTank(scene);
  if (!block)
    throw new InputError('blocks: this comparison lays its bodies on a block of fluid, and the scene has none');
  const fixed = scene.obstacles.filter((obstacle) => !isFree(obstacle));
  const [length, , width] = sizeOf(block);
  const half = (FILL / 2) * Math.min(length / IN_ROW, width / IN_ROW, scene.tank.size[1]);
  const y = Math.min(block.max[1] + half, scene.tank.size[1] - half);
  const bodies = Array.from({ length: IN_ROW ** 2 }, (_, k) => {
    const [column, row] = [k % IN_ROW, Math.floor(k / IN_ROW)];
    const center = [
      block.min[0] + (length * (column + 0.5)) / IN_ROW,
      y,
      block.min[2] + (width * (row + 0.5)) / IN_ROW,
    ];
    if ((column + row) % 2) return { shape: 'sphere', center, radius: half, density: 500 };
    const [min, max] = [-half, half].map((shift) => perAxis((axis) => center[axis] + shift));
    return { shape: 'box', min, max, density: 500 };
  });
  return [fixed, [...fixed, ...bodies]];
}
