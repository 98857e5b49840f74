export const LIMITS = {
  /** The largest count whose particles fit in one binding on WebGPU's default limits, rounded down. */
  particles: 2_500_000,
  /** Grid cells, each one support radius wide. One word each must fit in the same binding. */
  cells: 30_000_000,
  /** Of all the mesh obstacles in a scene. A tree over them fits in one binding. */
  triangles: 2_000_000,
  iterations: 20,
  blocks: 256,
  obstacles: 32,
  emitters: 32,
  drains: 8,
  gauges: 16,
  frames: 100_000,
} as const;
