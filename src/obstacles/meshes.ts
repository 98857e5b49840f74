import { isFree } from '../scene/body';
import { InputError, rethrow } from '../scene/errors';
import { checkTriangleCount } from '../scene/limits';
import { bakedPartOf, boundsOf, isMesh, isWhole, type Mesh, meshOf, placedTriangles } from '../scene/mesh';
import { lawOfObstacle } from '../scene/motion/bodies';
import { turns } from '../scene/motion/law';
import { significant } from '../scene/numbers';
import type { Scales } from '../scene/scales';
import type { MeshObstacle, Scene } from '../scene/schema';
import type { Seeds } from '../scene/seed';
import { type Box, liesOutside, perAxis, sizeOf } from '../scene/shapes';
import { bakeWith, tooFine } from './field/bake';
import { clearOfMesh } from './field/ease';
import type { Field } from './field/field';
import { between, Queries, type Watching } from './field/queries';
import { MOST_FIELD_WORDS, wordsIn } from './field/texture';

/** A mesh obstacle, where the scene has it. */
export interface BakedMesh {
  /** Among the scene's obstacles. */
  index: number;
  bounds: Box;
  field: Field;
}

export interface Baked {
  meshes: BakedMesh[];
  /** Without those inside the meshes. */
  seeds: Seeds;
  warnings: string[];
}

/** Each mesh's fields in the last scene that had it, so that a restart or a comparison bakes nothing again. */
const lastFields = new WeakMap<Mesh, Map<string, Field>>();

/** Gives each mesh obstacle its distance field, and clears the seeds from it. */
export async function bakeMeshes(
  device: GPUDevice,
  scene: Scene,
  scales: Scales,
  seeds: Seeds,
  watching: Watching,
): Promise<Baked> {
  const obstacles = scene.obstacles.filter(isMesh);
  const triangles = obstacles.reduce((sum, obstacle) => sum + meshOf(scene, obstacle).triangles.length / 9, 0);
  checkTriangleCount(triangles, 'in all its meshes ');

  const { spacing, radius } = scales;
  const baked: Baked = { meshes: [], seeds, warnings: [] };
  const fields = new Map<Mesh, Map<string, Field>>();
  for (const [k, obstacle] of obstacles.entries()) {
    const index = scene.obstacles.indexOf(obstacle);
    const name = `obstacles[${index}]: ${obstacle.file}`;
    const mesh = meshOf(scene, obstacle);
    const placed = placedTriangles(mesh, obstacle);
    const bounds = boundsOf(placed);
    const queries = new Queries(device, placed);
    try {
      if (!sizeOf(bounds).every((size) => size < LARGEST)) throw new InputError('is too large; check its scale');
      // A surface's share of density ends at half the support radius.
      const options = {
        spacing,
        reach: radius / 2,
        within: neededPart(scene, obstacle, bounds),
        hollow: obstacle.hollow,
      };
      const key = JSON.stringify([bakedPartOf(obstacle), options]);
      const part = between(watching, k / obstacles.length, (k + 1) / obstacles.length);
      const field = lastFields.get(mesh)?.get(key) ?? (await bakeWith(queries, bounds, { ...options, ...part }));
      fields.set(mesh, (fields.get(mesh) ?? new Map()).set(key, field));
      baked.meshes.push({ index, bounds, field });
      if (baked.meshes.reduce((sum, each) => sum + wordsIn(each.field), 0) > MOST_FIELD_WORDS) throw tooFine(scales);

      const before = baked.seeds.particles.count;
      baked.seeds = await clearOfMesh(baked.seeds, { ...part, field, queries, spacing, tankSize: scene.tank.size });
      const doubt = doubtAbout(bounds, scene, spacing, before > 0 && baked.seeds.particles.count === 0);
      for (const each of [doubt, doubtAboutPrecision(mesh, obstacle, spacing)]) {
        if (each) baked.warnings.push(`${name}: ${each}`);
      }
    } catch (error) {
      rethrow(name, error);
    } finally {
      queries.dispose();
    }
  }
  for (const [mesh, own] of fields) lastFields.set(mesh, own);
  return baked;
}

/** m. The tree's arithmetic takes lengths to the fourth power, in `f32`. */
const LARGEST = 1e8;

/** What may come to lie in the tank. */
function neededPart(scene: Scene, obstacle: MeshObstacle, bounds: Box): Box {
  const law = lawOfObstacle(scene, obstacle);
  const travel = law?.travel ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const spare = perAxis((axis) =>
    isFree(obstacle) || turns(obstacle.motion) || isWhole(scene, bounds, axis) ? Number.MAX_VALUE : 0,
  );
  return {
    min: perAxis((axis) => -Math.max(travel.max[axis], spare[axis], 0)),
    max: perAxis((axis) => scene.tank.size[axis] + Math.max(-travel.min[axis], spare[axis], 0)),
  };
}

/** The usual mistakes with units and places, each of which would leave a user wondering. */
function doubtAbout(bounds: Box, { tank }: Scene, spacing: number, swallowsAll: boolean): string | undefined {
  const size = `${sizeOf(bounds)
    .map((length) => significant(length, 3))
    .join(' × ')} m`;
  if (swallowsAll) return `is ${size}, and every particle starts inside it; check its scale, or make it "hollow"`;
  if (liesOutside(bounds, tank.size)) return `is ${size} and lies outside the tank; check its scale and position`;
  if (Math.max(...sizeOf(bounds)) < spacing) return `is ${size}, smaller than a particle; check its scale`;
  return undefined;
}

/** Corners are read as `f32`, which a model at survey coordinates outgrows. */
function doubtAboutPrecision({ triangles }: Mesh, { scale }: MeshObstacle, spacing: number): string | undefined {
  const { min, max } = boundsOf(triangles);
  const reaches = perAxis(
    (axis) => Math.max(-min[axis], max[axis]) * Math.abs(typeof scale === 'number' ? scale : scale[axis]),
  );
  const rounding = Math.max(...reaches) * 2 ** -24;
  if (rounding < spacing / 10) return undefined;
  return `is so far from its own origin that its corners are rounded by up to ${significant(rounding, 2)} m; export it near the origin`;
}
