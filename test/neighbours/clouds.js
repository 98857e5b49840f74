import { emptyParticles, packParticles } from '../../src/gpu/particles';
import { createGrid } from '../../src/neighbours/counting-sort';
import { upload } from '../support/gpu';
import { seededRandom, shuffled } from '../support/random';

export const RADIUS = 0.25;
/** Fine enough that a cell takes 864 particles. */
export const SPACING = RADIUS / 3;
/** Longer than the four radii after which points wrap. */
export const TANK = [2.4, 1.1, 1.3];

/** Random particles with shuffled ids. Positions are whole ticks, so that distances on the GPU are exact. */
export function cloud(seed, count, { from = [0, 0, 0], to = TANK } = {}) {
  const random = seededRandom(seed);
  const tick = RADIUS / 1024;
  const data = emptyParticles(count);
  data.id.set(shuffled([...data.id.keys()], random));
  data.position.set(
    data.position.map((_, k) => tick * Math.floor((from[k % 3] + random() * (to[k % 3] - from[k % 3])) / tick)),
  );
  data.velocity.set(data.velocity.map(random));
  return data;
}

export const ONE_CELL = { from: [0.5, 0.5, 0.5], to: [0.75, 0.75, 0.75] };

export function gridOf(buffers, data, order = 'rows') {
  const particles = upload(buffers, packParticles(data));
  return createGrid(buffers, {
    particles,
    capacity: data.count,
    slots: () => data.count,
    tankSize: TANK,
    radius: RADIUS,
    spacing: SPACING,
    order,
  });
}

export const vectorAt = (field, i) => [...field.subarray(3 * i, 3 * i + 3)];
