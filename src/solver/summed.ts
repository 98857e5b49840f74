import constraint from '../../shaders/solver/constraint.wgsl?raw';
import correctionsSource from '../../shaders/solver/corrections.wgsl?raw';
import plainDensity from '../../shaders/solver/density.wgsl?raw';
import firstSource from '../../shaders/solver/first-multipliers.wgsl?raw';
import iteration from '../../shaders/solver/iteration.wgsl?raw';
import multipliersSource from '../../shaders/solver/multipliers.wgsl?raw';
import predictedDensity from '../../shaders/solver/predicted-density.wgsl?raw';
import pressuresSource from '../../shaders/solver/pressures.wgsl?raw';
import summedConstraint from '../../shaders/solver/summed-constraint.wgsl?raw';
import { inOrder } from '../gpu/kernel';
import { POINT_BYTES } from '../neighbours/counting-sort';
import { boundTo, type Method } from './method';

/** PBF and WCSPH, which sum the density from the positions. They differ in where the first multipliers come from. */
export const summed: Method = async (compiler, smoothPart) => {
  const { buffers, grid, scene, scales, everyone, plain, pairs, firstPairs, severalFluids } = compiler;
  const { leastIterations: least, mostIterations: most } = scales;
  const solve = [iteration, constraint, summedConstraint];
  const positionBased = scene.solver.method === 'pbf';
  // WCSPH's pressure does not depend on how far it moves the neighbours.
  const weighed = positionBased ? severalFluids : undefined;
  const density = weighed?.density ?? plainDensity;
  const [show, densities, first, multipliers, corrections] = await Promise.all([
    weighed && plain('showLightness', [weighed.show]),
    firstPairs('densities', [density, predictedDensity]),
    plain('firstMultipliers', positionBased ? [...solve, ...smoothPart, firstSource] : [pressuresSource]),
    most > 1 ? pairs('multipliers', [density, ...solve, multipliersSource], least < most) : undefined,
    pairs('corrections', [iteration, correctionsSource], least < most),
  ]);

  const pointsWithMultipliers = buffers.storage('points with multipliers', grid.capacity * POINT_BYTES);
  const resources = { ...compiler.resources, pointsWithMultipliers, samples: grid.points };
  return {
    neighboursAndDensities: inOrder(
      ...(show ? [show.bind(resources).over(grid.slots)] : []),
      densities(resources, everyone),
    ),
    firstMultipliers: (own) => first.bind({ ...resources, ...own }).over(grid.slots),
    multipliers: multipliers && boundTo(multipliers, resources),
    corrections: boundTo(corrections, { ...resources, samples: pointsWithMultipliers }),
    resources,
  };
};
