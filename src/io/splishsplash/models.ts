import { rethrow } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { placedTriangles } from '../../scene/mesh';
import type { Block } from '../../scene/schema';
import { latticeCount } from '../../scene/spacing';
import { isMeshFile, readMesh } from '../mesh-files';
import type { Warn } from '../paths';
import { baseName, extensionOf, pathBeside, type ReadFile } from '../paths';
import { readBgeo } from './bgeo';
import type { Foreign } from './format';
import { eulerOf } from './rotation';
import { type Keyed, warnOfMotion } from './sources';
import { Voxels } from './voxels';

type Model = Foreign['FluidModels'][number];

/** Fluid in the shape of a particle file or a closed mesh, built from the blocks that the scene has to spare. */
export async function modelsOf(foreign: Foreign, path: string, read: ReadFile, warn: Warn): Promise<Keyed<Block>[]> {
  const { FluidModels: models, FluidBlocks: blocks } = foreign;
  const spacing = 2 * foreign.Configuration.particleRadius;
  const share = Math.floor((LIMITS.blocks - blocks.length) / models.length);
  const found: Keyed<Block>[] = [];
  for (const [index, model] of models.entries()) {
    const key = `FluidModels[${index}]`;
    const { particleFile: file, initialVelocity: velocity } = model;
    if (model.invert || !(isMeshFile(file) || extensionOf(file) === 'bgeo')) {
      warn(`${key}: ${baseName(file)} is left out, since only BGEO files and the insides of meshes are supported`);
      continue;
    }
    const voxels = await voxelsOf(model, spacing, path, read, warn).catch((error) =>
      rethrow(`${key}.particleFile`, error),
    );
    const boxes = voxels.boxes(share);
    const count = latticeCount(boxes, spacing);
    warn(
      `${key}: ${baseName(file)} is rebuilt from blocks, with ${count} particles for the ${voxels.count} that fit its shape`,
    );
    warnOfMotion(key, model, warn);
    found.push(...boxes.map((box): Keyed<Block> => [key, { ...box, velocity, fluid: model.id }]));
  }
  return found;
}

async function voxelsOf(model: Model, spacing: number, scenePath: string, read: ReadFile, warn: Warn): Promise<Voxels> {
  const path = pathBeside(scenePath, model.particleFile);
  const placement = { scale: model.scale, rotation: eulerOf(model), position: model.translation };
  if (isMeshFile(path)) return Voxels.inside(placedTriangles(await readMesh(path, read, warn), placement), spacing);
  const points = await readBgeo(await read(path)).catch((error) => rethrow(path, error));
  // SPlisHSPlasH scales a particle file by the first factor alone.
  return Voxels.around(placedTriangles({ triangles: points }, { ...placement, scale: model.scale[0] }), spacing);
}
