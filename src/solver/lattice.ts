/** Sums of the kernel in `kernel.wgsl` over the rest lattice, with lengths in support radii. */
export interface Lattice {
  /** Constants for the shaders. */
  constants: {
    SPACING: number;
    /** Makes the weights sum to 1. */
    KERNEL_SCALE: number;
    /** Makes the gradient of a linear field exact. */
    GRADIENT_SCALE: number;
    /** Makes a wall give a particle half a spacing from it exactly what the lattice would. */
    LAYER_SCALE: number;
    /** Layers of a wall within reach. */
    WALL_LAYERS: number;
  };
  /** Σ W, without the particle's own. */
  weights: number;
  /** Σ W x²: XSPH with coefficient c is a Laplacian with coefficient c × this / 2. */
  secondMoment: number;
  /**
   * The viscosity that the pairs of `viscosity/sweep.wgsl` give at a coefficient of 1, as a mean over directions. Flowing
   * particles are neither on the lattice nor at random, so it is halfway between the two.
   */
  shearViscosity: number;
  /** Their pull on a particle that moves alone. */
  shearBlock: number;
}

const inner = (q: number): number => Math.max(0.5 - q, 0);
const weight = (q: number): number => (1 - q) ** 3 - 4 * inner(q) ** 3;
/** |∇W| / q. */
const slope = (q: number): number => (q > 0 ? (3 * (1 - q) ** 2 - 12 * inner(q) ** 2) / q : 0);
const shearWeight = (q: number): number => (1 - q * q) ** 2 * (1.15 - q * q);
/** Of that weight times q⁴, over the support. */
const SHEAR_INTEGRAL = 4 * Math.PI * (1.15 / 7 - 3.3 / 9 + 3.15 / 11 - 1 / 13);
const layerWeight = (z: number): number => ((1 - z) ** 4 * (1 + 4 * z) - 4 * inner(z) ** 4 * (0.5 + 4 * z)) / 20;

/** `support` is the radius in spacings. */
export function latticeFor(support: number): Lattice {
  const reach = Math.floor(support);
  const sum = (term: (q: number, x: number) => number): number => {
    let total = 0;
    for (let x = -reach; x <= reach; x++) {
      for (let y = -reach; y <= reach; y++) {
        for (let z = -reach; z <= reach; z++) {
          const q = Math.hypot(x, y, z) / support;
          if (q < 1) total += term(q, x / support);
        }
      }
    }
    return total;
  };

  const kernelScale = 1 / sum(weight);
  const wallLayers = Math.ceil(support) - 1;
  let layers = 0;
  for (let layer = 1; layer <= wallLayers; layer++) layers += layerWeight(layer / support);

  return {
    constants: {
      SPACING: 1 / support,
      KERNEL_SCALE: kernelScale,
      GRADIENT_SCALE: 1 / sum((q, x) => slope(q) * x * x),
      LAYER_SCALE: (kernelScale * sum((q, x) => (x < 0 ? weight(q) : 0))) / layers,
      WALL_LAYERS: wallLayers,
    },
    weights: 1 / kernelScale - weight(0),
    secondMoment: sum((q, x) => weight(q) * x * x),
    shearViscosity: (sum((q) => shearWeight(q) * q ** 4) + SHEAR_INTEGRAL * support ** 3) / 60,
    shearBlock: sum((q, x) => shearWeight(q) * x * x),
  };
}
