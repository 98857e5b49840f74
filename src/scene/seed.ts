import { emptyParticles, FLUID_UNIT, type ParticleData } from '../gpu/particles';
import { fluidIndexOf } from './fluids';
import type { Block, Scene, Vector } from './schema';
import { boxDistance, isPrimitive, obstacleDistance } from './shapes';
import { blocksInTank, latticeOf } from './spacing';

/** In spacings: the half that a lattice keeps from a surface, less a margin for rounding. */
export const CROWDED = 0.495;

export interface Seeds {
  particles: ParticleData;
  /** Some seed is nearer than half a spacing to a surface or an earlier block, and must be eased out. */
  crowded: boolean;
}

/** Fills the blocks with particles on a lattice. Ids count up from 0. Meshes clear theirs away when they are baked. */
export function seed(scene: Scene, spacing: number): Seeds {
  const blocks = blocksInTank(scene);
  const tank = { min: [0, 0, 0] as Vector, max: scene.tank.size };
  const obstacles = scene.obstacles.filter(isPrimitive);
  const positions: number[] = [];
  const velocities: number[] = [];
  const marks: number[] = [];
  let crowded = false;

  for (const [index, block] of blocks.entries()) {
    const mark = FLUID_UNIT * fluidIndexOf(scene, block);
    const earlier = blocks.slice(0, index);
    // A lattice can reach up to half a spacing beyond its block.
    const earlierLattices = earlier.map((other) => latticeBox(other, spacing));
    for (const point of latticePoints(block, spacing)) {
      let clearance = Number.POSITIVE_INFINITY;
      for (const obstacle of obstacles) clearance = Math.min(clearance, obstacleDistance(obstacle, point));
      if (clearance < 0 || earlier.some((other) => boxDistance(other, point) < 0)) continue;
      for (const lattice of earlierLattices) clearance = Math.min(clearance, boxDistance(lattice, point));
      crowded ||= Math.min(clearance, -boxDistance(tank, point)) < CROWDED * spacing;
      positions.push(...point);
      velocities.push(...block.velocity);
      marks.push(mark);
    }
  }

  const particles = emptyParticles(positions.length / 3);
  particles.position.set(positions);
  particles.velocity.set(velocities);
  particles.marks.set(marks);
  for (let id = 0; id < particles.count; id++) particles.id[id] = id;
  return { particles, crowded };
}

function latticeBox(block: Block, spacing: number): Block {
  const max = latticeOf(block, spacing).map((layers, axis) => block.min[axis] + layers * spacing) as Vector;
  return { ...block, max };
}

function* latticePoints(block: Block, spacing: number): Generator<Vector> {
  const layers = latticeOf(block, spacing);
  const at = (axis: number, layer: number): number => block.min[axis] + (layer + 0.5) * spacing;
  for (let z = 0; z < layers[2]; z++) {
    for (let y = 0; y < layers[1]; y++) {
      for (let x = 0; x < layers[0]; x++) yield [at(0, x), at(1, y), at(2, z)];
    }
  }
}
