import { emptyParticles, fluidIn } from '../../src/gpu/particles';

/** Particles as objects, by rising id. */
export function listed(data) {
  const vector = (field, i) => [...field.subarray(3 * i, 3 * i + 3)];
  const particles = Array.from(data.id, (id, i) => ({
    id,
    fluid: fluidIn(data.marks[i]),
    position: vector(data.position, i),
    velocity: vector(data.velocity, i),
    density: data.density[i],
    swirl: data.swirl[i],
    normal: [27, 22, 17].map((shift) => ((data.normal[i] << shift) >> 27) / 15),
    surplus: (data.normal[i] >> 16) / 2 ** 20,
    iterations: data.iterations[i],
  }));
  return particles.sort((a, b) => a.id - b.id);
}

export async function particlesOf(simulation) {
  return listed((await simulation.save()).particles);
}

/** The same particles, with the one at `order[k]` moved to k. */
export function reordered(data, order) {
  const result = emptyParticles(data.count);
  for (const [name, field] of Object.entries(data).filter(([, value]) => ArrayBuffer.isView(value))) {
    const width = field.length / data.count;
    for (const [k, i] of order.entries()) result[name].set(field.subarray(width * i, width * (i + 1)), width * k);
  }
  return result;
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const largest = (values) => values.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);
export const speedOf = ({ velocity }) => Math.hypot(...velocity);
