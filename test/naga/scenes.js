import { withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { cube } from '../bvh/meshes';

const CUBE = { triangles: cube() };
const PLAIN = {
  tank: { size: [1.2, 1, 0.6] },
  spacing: 0.1,
  blocks: [{ min: [0, 0, 0], max: [0.6, 0.6, 0.6] }],
  gauges: [{ name: 'middle', x: 0.3, z: 0.3 }],
};

/** Each turns on a constant of the solver's shaders. */
export const FEATURES = {
  obstacles: { obstacles: [{ shape: 'sphere', center: [0.9, 0.1, 0.1], radius: 0.1 }] },
  mesh: { obstacles: [{ shape: 'mesh', file: 'cube.stl', scale: 0.1, position: [0.75, 0.1, 0.4] }] },
  paddle: {
    obstacles: [{ shape: 'box', min: [1, 0, 0], max: [1.1, 0.3, 0.2], motion: { amplitude: [0.05, 0, 0], period: 1 } }],
  },
  emitter: { emitters: [{ position: [0.9, 0.8, 0.1], velocity: [0, -8, 0], radius: 0.06, stop: 0.1 }] },
  honey: { fluid: { preset: 'honey', contactAngle: 60 } },
  probe: { probes: [{ name: 'floor', position: [0.3, 0, 0.1] }] },
  narrow: { tank: { size: [1.2, 1, 0.18] } },
};

/** Apart from those, since it replaces some of their shaders. */
const SECOND_FLUID = {
  fluids: { oil: { density: 800 } },
  blocks: [{ min: [0, 0.3, 0], max: [0.6, 0.6, 0.6], fluid: 'oil' }, ...PLAIN.blocks],
};

/** Likewise. They bring the ledger, and passes of their own. */
const BODIES = {
  obstacles: [
    { shape: 'box', min: [0.2, 0.6, 0.2], max: [0.4, 0.8, 0.4], density: 500 },
    { shape: 'mesh', file: 'cube.stl', scale: 0.1, position: [0.75, 0.5, 0.4], density: 500 },
  ],
};

export function sceneWith(features, solver = {}) {
  const parts = features.map((name) => ({ ...FEATURES, fluids: SECOND_FLUID, bodies: BODIES })[name]);
  const obstacles = parts.flatMap((part) => part.obstacles ?? []);
  const scene = parseScene(Object.assign({ solver }, PLAIN, ...parts, { obstacles }), 'the check');
  return withMeshes(scene, [['cube.stl', CUBE]]);
}
