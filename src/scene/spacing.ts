import { volumeToPour } from './emitters';
import type { Block, Scene, Vector } from './schema';
import { type Box, perAxis } from './shapes';

/** The count of a scene that gives neither `spacing` nor `particles`. The page puts in one that suits its adapter. */
const DEFAULT_PARTICLES = 10_000;

/** The blocks, cut to the tank. */
export function blocksInTank({ blocks, tank }: Scene): Block[] {
  return blocks.map(({ min, max, ...rest }) => ({
    min: perAxis((axis) => Math.max(min[axis], 0)),
    max: perAxis((axis) => Math.min(max[axis], tank.size[axis])),
    ...rest,
  }));
}

/** How many seeds a block holds on each axis. */
export function latticeOf({ min, max }: Box, spacing: number): Vector {
  return perAxis((axis) => Math.round((max[axis] - min[axis]) / spacing));
}

/** The seeds of all blocks, including those that obstacles and earlier blocks will take away. */
export function latticeCount(blocks: readonly Box[], spacing: number): number {
  return blocks.reduce((sum, block) => sum + latticeOf(block, spacing).reduce((product, count) => product * count), 0);
}

function blockVolume(scene: Scene): number {
  return blocksInTank(scene).reduce(
    (sum, { min, max }) => sum + (max[0] - min[0]) * (max[1] - min[1]) * (max[2] - min[2]),
    0,
  );
}

/** The volume, in m³, that is kept free for the emitters. */
export function pouredVolume(scene: Scene): number {
  return volumeToPour(scene, blockVolume(scene));
}

export function spacingOf(scene: Scene): number {
  return scene.spacing ?? spacingForCount(scene, scene.particles ?? DEFAULT_PARTICLES);
}

/** About how many particles a scene has, with the room for what its emitters pour. */
export function particleCountOf(scene: Scene): number {
  const spacing = spacingOf(scene);
  return latticeCount(blocksInTank(scene), spacing) + Math.ceil(pouredVolume(scene) / spacing ** 3);
}

/**
 * Lattices come in whole layers, so this tries spacings around the one that the volume gives. It wants the count to be
 * near, and no layer to be squeezed against a wall, which would start the fluid compressed.
 */
function spacingForCount(scene: Scene, target: number): number {
  const blocks = blocksInTank(scene);
  const poured = pouredVolume(scene);
  // A scene of bodies alone takes the scales that it would have if it were full.
  if (blocks.length + scene.emitters.length === 0) return Math.cbrt(scene.tank.size.reduce((a, b) => a * b) / target);
  const even = Math.cbrt((blockVolume(scene) + poured) / target);

  const misfit = (spacing: number): number => {
    let squeeze = 0;
    let gap = 0;
    for (const block of blocks) {
      for (const [axis, layers] of latticeOf(block, spacing).entries()) {
        const end = block.min[axis] + layers * spacing;
        squeeze += Math.max(0, end - scene.tank.size[axis]) / spacing;
        gap += Math.abs(end - block.max[axis]) / spacing;
      }
    }
    return Math.abs((latticeCount(blocks, spacing) + poured / spacing ** 3) / target - 1) + squeeze + gap / 1000;
  };

  const candidates = Array.from({ length: 401 }, (_, k) => even * 1.001 ** (k - 200));
  const misfits = candidates.map(misfit);
  return candidates[misfits.indexOf(Math.min(...misfits))];
}
