import type { ParticleData } from '../../gpu/particles';
import { type Mesh, signedVolumeOf, withMeshes } from '../../scene/mesh';
import { parseScene } from '../../scene/parse';
import type { Scene } from '../../scene/schema';
import { mean } from '../estimates';
import { type Bench, type Case, type Figure, percent, sample, withRunner } from './case';

const SPACING = 0.05;
const SEGMENTS = 48;

/** The surface that a line of [radius, height] sweeps round the y axis. Where the radius is 0 it has slivers. */
function lathe(profile: readonly number[][]): Mesh {
  const corner = (k: number, segment: number): number[] => {
    const [radius, height] = profile[k];
    const angle = (2 * Math.PI * (segment % SEGMENTS)) / SEGMENTS;
    return [radius * Math.cos(angle), height, radius * Math.sin(angle)];
  };
  const quads = profile.slice(1).flatMap((_, k) =>
    Array.from({ length: SEGMENTS }, (_, s) => {
      const [a, b, c, d] = [corner(k, s), corner(k + 1, s), corner(k + 1, s + 1), corner(k, s + 1)];
      return [a, b, c, a, c, d];
    }),
  );
  return { triangles: Float32Array.from(quads.flat(2)) };
}

function sceneWith(mesh: Mesh, placement: object, size: number[], block: object): Scene {
  const obstacles = [{ shape: 'mesh', file: 'mesh', ...placement }];
  const scene = parseScene({ tank: { size }, spacing: SPACING, blocks: [block], obstacles }, 'meshes');
  return withMeshes(scene, [['mesh', mesh]]);
}

/** The most particles that are ever seen where they should not be. */
async function leakage(
  bench: Bench,
  scene: Scene,
  seconds: number,
  isThrough: (x: number, y: number, z: number) => boolean,
): Promise<Figure[]> {
  const counts = await withRunner(bench, scene, (runner) =>
    sample(bench, runner, seconds, 20, async () => {
      const { id, position } = (await runner.save()).particles;
      return id.filter((_, i) => isThrough(position[3 * i], position[3 * i + 1], position[3 * i + 2])).length;
    }),
  );
  const label = `particles through in ${seconds} s`;
  return [{ key: 'through', label, value: Math.max(...counts), unit: '', target: { within: 0 } }];
}

const cup: Case = {
  name: 'mesh-cup',
  quick: true,
  async run(bench) {
    const [foot, rim, height, stand] = [0.33, 0.45, 1.1, 0.21];
    const sheet = lathe([
      [0, 0],
      [foot, 0],
      [rim, height],
    ]);
    const block = { min: [0.3, stand + 0.05, 0.3], max: [0.7, stand + 0.85, 0.7] };
    const scene = sceneWith(sheet, { position: [0.5, stand, 0.5] }, [1, stand + height, 1], block);
    const isOut = (x: number, y: number, z: number): boolean =>
      y < stand || Math.hypot(x - 0.5, z - 0.5) > foot + ((rim - foot) * (y - stand)) / height;
    return { figures: await leakage(bench, scene, 10, isOut) };
  },
};

const wall: Case = {
  name: 'mesh-wall',
  quick: true,
  async run(bench) {
    const disc = lathe([
      [0, 0],
      [3, 0],
    ]);
    // Askew to the field's cells, and leaning over the water.
    const [turn, lean] = [20, 105].map((degrees) => (degrees * Math.PI) / 180);
    const normal = [-Math.cos(turn) * Math.sin(lean), Math.cos(lean), Math.sin(turn) * Math.sin(lean)];
    const placement = { rotation: [0, 20, 105], position: [1.8, 0, 0.25] };
    const scene = sceneWith(disc, placement, [2.4, 1.4, 0.5], { min: [0, 0, 0], max: [0.6, 1.2, 0.5] });
    const isBehind = (x: number, y: number, z: number): boolean =>
      normal[0] * (x - 1.8) + normal[1] * y + normal[2] * (z - 0.25) < 0;
    return { figures: await leakage(bench, scene, 3, isBehind) };
  },
};

/** The mean height of the highest particles. Over a flat surface it rises as the level does. */
function heightOfTop({ position }: ParticleData, count: number): number {
  return mean([
    ...position
      .filter((_, k) => k % 3 === 1)
      .sort()
      .subarray(-count),
  ]);
}

/** From the fall in level when the mesh is taken out of the same particles. */
async function displaced(bench: Bench, mesh: Mesh, placement: object): Promise<number> {
  const side = 18 * SPACING;
  const scene = sceneWith(mesh, placement, [side, 1.4, side], { min: [0, 0, 0], max: [side, 1.1, side] });
  const settle = (settled: Scene, from?: ParticleData): Promise<ParticleData[]> =>
    withRunner(bench, settled, async (runner) => {
      if (from) runner.restore({ ...runner.simulation.moment, particles: from });
      return (await sample(bench, runner, 3, 30, async () => (await runner.save()).particles)).slice(20);
    });
  const around = await settle(scene);
  const without = await settle({ ...scene, obstacles: [] }, around.at(-1));
  const level = (frames: ParticleData[]): number => mean(frames.map((frame) => heightOfTop(frame, 4 * 18 ** 2)));
  return (level(around) - level(without)) * side ** 2;
}

const displacement: Case = {
  name: 'mesh-displacement',
  quick: true,
  async run(bench) {
    const radius = 5 * SPACING;
    const arc = Array.from({ length: 25 }, (_, k) => (Math.PI * k) / 24);
    const bodies = {
      ball: lathe(arc.map((angle) => [radius * Math.sin(angle), radius * Math.cos(angle)])),
      drum: lathe([
        [0, -radius],
        [radius, -radius],
        [radius, radius],
        [0, radius],
      ]),
    };
    const figures: Figure[] = [];
    for (const [name, mesh] of Object.entries(bodies)) {
      const volume = await displaced(bench, mesh, { rotation: [25, 0, 10], position: [0.46, 0.43, 0.44] });
      const label = `volume displaced by a ${name} ten spacings thick`;
      figures.push(percent(name, label, volume / Math.abs(signedVolumeOf(mesh.triangles)) - 1, { within: 5 }));
    }
    return { figures };
  },
};

export const meshCases = [cup, wall, displacement];
