import algebra from '../../shaders/bodies/algebra.wgsl?raw';
import dynamics from '../../shaders/bodies/dynamics.wgsl?raw';
import showSource from '../../shaders/bodies/show.wgsl?raw';
import bodyForce from '../../shaders/solver/body-force.wgsl?raw';
import status from '../../shaders/solver/status.wgsl?raw';
import { createContacts } from '../bodies/contacts';
import { inOrder, type Runnable } from '../gpu/kernel';
import { bodySource } from '../obstacles/body-states';
import type { MovingSolids } from '../obstacles/moving-solids';
import type { Compiler } from './compiler';

/** What free bodies do in a step. */
export interface BodyPasses {
  /** Before the particles' prediction. */
  predict: Runnable;
  advance: Runnable;
  /** For a step of no length, which leaves them where they are. */
  still?: BodyPasses;
}

export async function createBodyPasses(compiler: Compiler, solids: MovingSolids): Promise<BodyPasses> {
  const { buffers, scene, scales, plain } = compiler;
  const resources = { ...compiler.resources, shown: solids.resources.solids };
  const overBodies = async (entryPoint: string, sources: string[], threads = scene.obstacles.length) =>
    (await plain(entryPoint, [bodySource, algebra, ...sources])).bind(resources).over(threads);

  const [begin, end, showPredicted, showPushed, contacts] = await Promise.all([
    overBodies('begin', [status, bodyForce, dynamics]),
    overBodies('end', [status, bodyForce, dynamics]),
    overBodies('showPredicted', [showSource], 1),
    overBodies('showPushed', [showSource], 1),
    createContacts({ buffers, scene, scales, meshes: solids.meshes, fields: solids.fields, resources }),
  ]);
  return {
    predict: inOrder(begin, contacts.find, contacts.solve, showPredicted),
    advance: inOrder(showPushed, end, contacts.rebound),
    still: { predict: inOrder(begin, showPredicted), advance: inOrder() },
  };
}
