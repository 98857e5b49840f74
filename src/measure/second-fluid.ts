import { fluidsInUse } from '../scene/fluids';
import { LIMITS } from '../scene/limits';
import type { Block, Scene, Vector } from '../scene/schema';
import { blocksInTank, latticeOf, spacingOf } from '../scene/spacing';

/** Of the second fluid's density to the first's: oil on water. */
const LIGHTER = 0.8;

/** The upper half of its layers is of the second fluid. */
function halved(block: Block, spacing: number): Block[] {
  const layers = Math.floor(latticeOf(block, spacing)[1] / 2);
  const middle = block.min[1] + layers * spacing;
  const upper = { ...block, min: block.min.with(1, middle) as Vector, fluid: 'second' };
  return layers > 0 ? [{ ...block, max: block.max.with(1, middle) as Vector }, upper] : [block];
}

/**
 * The changes that make a scene all of its first fluid, and those that make half of it another. The second differs only in
 * its density, since a thick fluid costs more whether it is alone or not. The particles stay the same.
 */
export function oneAndTwoFluids(scene: Scene): Record<string, unknown>[] {
  const spacing = spacingOf(scene);
  const [{ index, name, ...fluid }] = fluidsInUse(scene);
  const blocks = blocksInTank(scene).map((block) => ({ ...block, fluid: undefined }));
  const emitters = scene.emitters.map((emitter) => ({ ...emitter, fluid: undefined }));
  const one = { spacing, fluid, fluids: undefined, blocks, emitters };
  const spare = LIMITS.blocks - blocks.length;
  // An emitter alone would pour only one of the two, so a particle of the other lies in a corner.
  const speck = { min: [0, 0, 0], max: [spacing, spacing, spacing] };
  const two = {
    ...one,
    fluids: { second: { ...fluid, density: LIGHTER * fluid.density } },
    blocks:
      blocks.length === 0
        ? [speck]
        : blocks.flatMap((block, k) =>
            k < spare ? halved(block, spacing) : [{ ...block, fluid: k % 2 ? 'second' : undefined }],
          ),
    emitters: emitters.map((emitter, k) => ({ ...emitter, fluid: k % 2 ? undefined : 'second' })),
  };
  return [one, two];
}
