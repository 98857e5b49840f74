import { onTestFinished } from 'vitest';
import { createFluid } from '../../src/index';
import { createSolver } from '../../src/library/solver';
import { device } from '../support/gpu';

export const POOL = { tank: { size: [1, 1, 0.6] }, blocks: [{ min: [0, 0, 0], max: [1, 0.6, 0.6] }], spacing: 0.1 };

/** 0.4 m each way, inside the pool, with its faces between the layers of particles. */
export const CUBE = {
  positions: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => [0.3 + 0.4 * (k & 1), 0.1 + 0.2 * (k & 2), 0.1 + 0.1 * (k & 4)]),
  indices: [0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5],
};

function untilTestEnds(made) {
  onTestFinished(() => made.dispose());
  return made;
}

export const startSolver = async (...args) => untilTestEnds(await createSolver(device, ...args));
export const startFluid = async (...args) => untilTestEnds(await createFluid(...args));

/** Until the test ends. It gives a function that lists the buffers and textures made since, and not destroyed. */
export function watchAllocations() {
  const living = new Set();
  for (const method of ['createBuffer', 'createTexture']) {
    const create = device[method].bind(device);
    const value = (descriptor) => {
      const made = create(descriptor);
      const destroy = made.destroy.bind(made);
      living.add(made);
      return Object.defineProperty(made, 'destroy', { value: () => [living.delete(made), destroy()] });
    };
    Object.defineProperty(device, method, { value, configurable: true });
    onTestFinished(() => delete device[method]);
  }
  return () => [...living].map(({ label, size, format }) => `${label} ${size ?? format}`);
}
