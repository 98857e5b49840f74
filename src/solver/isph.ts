import bodyForce from '../../shaders/solver/body-force.wgsl?raw';
import sharedConstraint from '../../shaders/solver/constraint.wgsl?raw';
import basis from '../../shaders/solver/isph/basis.wgsl?raw';
import concludeSource from '../../shaders/solver/isph/conclude.wgsl?raw';
import constraint from '../../shaders/solver/isph/constraint.wgsl?raw';
import correctionsSource from '../../shaders/solver/isph/corrections.wgsl?raw';
import densitiesSource from '../../shaders/solver/isph/densities.wgsl?raw';
import filterSource from '../../shaders/solver/isph/filter.wgsl?raw';
import firstSource from '../../shaders/solver/isph/first-multipliers.wgsl?raw';
import multipliersSource from '../../shaders/solver/isph/multipliers.wgsl?raw';
import show from '../../shaders/solver/isph/show.wgsl?raw';
import solids from '../../shaders/solver/isph/solids.wgsl?raw';
import stridePairs from '../../shaders/solver/isph/strides.wgsl?raw';
import symmetric from '../../shaders/solver/isph/symmetric.wgsl?raw';
import iterationSource from '../../shaders/solver/iteration.wgsl?raw';
import physics from '../../shaders/solver/physics.wgsl?raw';
import { inOrder } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { boundTo, type Method } from './method';
import { MOTION_BYTES } from './velocity-passes';

/**
 * Incompressible SPH that keeps waves alive: pressure acts on velocities, through corrected gradients, and holds a
 * density that the flow carries.
 */
export const isph: Method = async (compiler, smoothPart) => {
  const { buffers, grid, scales, everyone, plain, pairs, firstPairs, severalFluids } = compiler;
  const { leastIterations: least, mostIterations: most } = scales;
  const common = [symmetric, basis];
  const solving = [...common, iterationSource, sharedConstraint, constraint];
  const [showVelocities, densities, showRoughness, filter, first, multipliers, corrections, conclude] =
    await Promise.all([
      plain('showVelocities', [...common, show]),
      firstPairs('densities', [...common, bodyForce, solids, stridePairs, densitiesSource]),
      plain('showRoughness', [...common, show]),
      pairs('filter', [...common, ...(severalFluids ? [severalFluids.filter] : [stridePairs, filterSource])]),
      plain('firstMultipliers', [...solving, ...smoothPart, firstSource]),
      most > 1 ? pairs('multipliers', [...solving, stridePairs, multipliersSource], least < most) : undefined,
      pairs('corrections', [...common, correctionsSource], least < most),
      plain('conclude', [...common, solids, concludeSource]),
    ]);

  const strides = buffers.storage('strides', grid.capacity * MOTION_BYTES);
  const stresses = buffers.storage('stresses', grid.capacity * MOTION_BYTES);
  const bases = buffers.storage('bases', grid.capacity * structOf(`${physics}\n${basis}`, 'Basis').size);
  const resources = { ...compiler.resources, strides, stresses, bases, samples: strides, concluded: grid.sorted };

  return {
    neighboursAndDensities: inOrder(
      showVelocities.bind(resources).over(grid.slots),
      densities(resources, everyone),
      showRoughness.bind(resources).over(grid.slots),
      filter(resources, everyone),
    ),
    firstMultipliers: (own) => first.bind({ ...resources, ...own }).over(grid.slots),
    multipliers: multipliers && boundTo(multipliers, resources),
    corrections: boundTo(corrections, { ...resources, samples: stresses }),
    conclude: conclude.bind(resources).over(grid.slots),
    resources,
  };
};
