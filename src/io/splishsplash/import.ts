import { emitterBounds } from '../../scene/emitters';
import { InputError, rethrow } from '../../scene/errors';
import { withMeshes } from '../../scene/mesh';
import { significant } from '../../scene/numbers';
import { checked, parseScene } from '../../scene/parse';
import type { Scene, Vector } from '../../scene/schema';
import { boxDistance, perAxis } from '../../scene/shapes';
import { readMesh } from '../mesh-files';
import type { Warn } from '../paths';
import { pathBeside, type ReadFile, titleOf } from '../paths';
import { bodiesOf } from './bodies';
import { foreignSchema, tidy } from './format';
import { withJoints } from './joints';
import { fluidsOf } from './materials';
import { modelsOf } from './models';
import { solverOf } from './settings';
import { blocksOf, cutToTank, emittersOf } from './sources';
import { tankOf } from './tank';
import { warnOfUnused } from './unused';

/** A SPlisHSPlasH scene as one of ours, with its meshes. Warnings leave out the file's name. */
export async function importScene(data: unknown, path: string, read: ReadFile, warn: Warn): Promise<Scene> {
  const foreign = checked(foreignSchema, data, path);
  const { particleRadius, gravitation, cameraPosition, cameraLookat, sim2D } = foreign.Configuration;
  const spacing = 2 * particleRadius;
  const inFile = (error: unknown): never => rethrow(path, error);

  const given = await bodiesOf(foreign, (file) => readMesh(pathBeside(path, file), read, warn), warn).catch(inFile);
  const blocks = [...blocksOf(foreign, warn), ...(await modelsOf(foreign, path, read, warn).catch(inFile))];
  const emitters = emittersOf(foreign, warn);
  const sources = [...blocks.map(([, block]) => block), ...emitters.map(([, emitter]) => emitterBounds(emitter))];
  if (sources.length === 0) {
    throw new InputError(`${path}: has no fluid: no FluidBlocks, FluidModels or Emitters that give a particle`);
  }

  const { tank, bodies } = tankOf(foreign, given, sources, warn);
  const moved = (point: Vector): Vector => perAxis((axis) => tidy(point[axis] - tank.min[axis]));
  const inTank = emitters.filter(([key, { position }]) => {
    const inside = boxDistance(tank, position) < 1e-10;
    if (!inside) warn(`${key}: lies outside the container, and is left out`);
    return inside;
  });
  const cut = cutToTank(blocks, tank, spacing, warn);
  const ids = [...cut, ...inTank.map(([, emitter]) => emitter)].map(({ fluid }) => fluid);
  const { nameOf, ...fluids } = fluidsOf(foreign, ids, warn);
  const description = {
    name: titleOf(path),
    // The sides of a slab are not there in 2D, and must not slow the fluid.
    tank: { size: moved(tank.max), friction: sim2D ? 0 : undefined },
    spacing,
    gravity: gravitation,
    ...fluids,
    blocks: cut.map(({ min, max, velocity, fluid }) => ({
      min: moved(min),
      max: moved(max),
      velocity,
      fluid: nameOf(fluid),
    })),
    emitters: inTank.map(([, emitter]) => ({
      ...emitter,
      position: moved(emitter.position),
      fluid: nameOf(emitter.fluid),
    })),
    obstacles: withJoints(foreign, given, bodies, moved, warn),
    solver: solverOf(foreign, warn),
    camera: { position: cameraPosition && moved(cameraPosition), target: cameraLookat && moved(cameraLookat) },
  };
  if (description.blocks.length + inTank.length === 0) throw new InputError(`${path}: has no fluid in its container`);

  const shift = moved([0, 0, 0]).map((part) => significant(part, 7));
  if (shift.some(Boolean))
    warn(`everything is moved by (${shift.join(', ')}) m, so that the tank starts at the origin`);
  warnOfUnused(data, warn);
  // Keys that are undefined go, as they do from a file.
  const scene = parseScene(JSON.parse(JSON.stringify(description)), `${path}, as imported`);
  return withMeshes(
    scene,
    bodies.map(({ obstacle, mesh }) => [obstacle.file, mesh]),
  );
}
