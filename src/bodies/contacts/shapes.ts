import { makeStructuredView } from 'webgpu-utils';
import source from '../../../shaders/bodies/contacts/shapes.wgsl?raw';
import type { Buffers } from '../../gpu/buffers';
import type { Resources } from '../../gpu/kernel';
import { structOf } from '../../gpu/shader';
import { bodySource } from '../../obstacles/body-states';
import { LIMITS } from '../../scene/limits';
import { massOf } from '../../scene/mass';
import { centreOf } from '../../scene/mesh';
import { fromEuler, minus, plus, rotated } from '../../scene/rotation';
import type { Scene, Vector } from '../../scene/schema';
import { anchorOf, orientationOf, perAxis } from '../../scene/shapes';
import { type Form, formsOf, KINDS } from './forms';
import { jointsOf } from './joints';
import { treesOf } from './trees';

export const shapesSource = source;
export const MOST_SHAPES = LIMITS.obstacles + 6;

/** Of the distance from a shape's middle to its corners. A mesh meets things with its edges rounded by this much. */
const SKIN = 0.015;
/** In spacings. The fluid moves less than one in a step. */
const MARGIN = 0.5;
/** m/s². A contact is remembered up to twice the weight of all the bodies, under at least the Earth's gravity. */
const LEAST_HEAVINESS = 20;

/** What turns y to face into the tank, from the wall at the origin and from that opposite, on each axis. */
const FACINGS: Vector[] = [
  [0, 0, -90],
  [0, 0, 0],
  [90, 0, 0],
  [0, 0, 90],
  [180, 0, 0],
  [-90, 0, 0],
];

/** A thin solid has a thin skin, down to a fifth of the usual, so that its probes fit inside it. */
function skinOf({ half, radius, depth }: Form): number {
  const skin = SKIN * (Math.hypot(...half) + radius);
  return depth > 0 ? Math.min(skin, Math.max(depth, skin / 5)) : skin;
}

const wallsOf = ({ tank }: Scene): object[] =>
  FACINGS.map((facing, wall) => ({
    origin: perAxis((axis) => (wall === axis + 3 ? tank.size[axis] : 0)),
    kind: KINDS.wall,
    rotation: fromEuler(facing),
    skin: 1e30,
    friction: -1,
    restitution: -1,
  }));

/** Sends the scene's `shapes`, `probes`, `motorRows` and trees to the GPU. */
export async function uploadShapes(buffers: Buffers, scene: Scene, spacing: number): Promise<Resources> {
  const forms = formsOf(scene);
  const trees = await treesOf(buffers, forms);
  const { joints, motorRows } = jointsOf(scene);

  const firstProbes = new Map<Form, number>();
  const probes = [];
  for (const form of new Set(forms)) {
    firstProbes.set(form, probes.length);
    probes.push(...form.corners, ...form.edges);
  }

  const list = scene.obstacles.map((obstacle, k) => {
    const { kind, middle, half, radius, depth, corners, edges } = forms[k];
    const rotation = orientationOf(obstacle);
    const origin = plus(anchorOf(obstacle), rotated(rotation, middle));
    return {
      ...{ origin, kind, rotation, half, radius, depth },
      lever: Math.hypot(...half) + Math.hypot(...minus(origin, centreOf(scene, obstacle))),
      skin: Math.min(skinOf(forms[k]), spacing / 4),
      friction: obstacle.friction ?? -1,
      restitution: obstacle.restitution ?? -1,
      firstProbe: firstProbes.get(forms[k]),
      cornerCount: corners.length,
      probeCount: corners.length + edges.length,
      tree: trees.starts.get(forms[k]) ?? [0, 0],
      joint: joints[k],
    };
  });
  const mass = scene.obstacles.reduce((sum, obstacle) => sum + massOf(scene, obstacle).mass, 0);
  const view = makeStructuredView(structOf(bodySource + source, 'Shapes', { MOST_SHAPES }));
  view.set({
    obstacleCount: list.length,
    margin: MARGIN * spacing,
    mostForce: mass * Math.max(LEAST_HEAVINESS, 2 * Math.hypot(...scene.gravity)),
    list: [...list, ...wallsOf(scene)],
  });

  const upload = (label: string, bytes: ArrayBuffer): GPUBuffer => {
    const buffer = buffers.storage(label, bytes.byteLength);
    // Deno crashes on an empty write.
    if (bytes.byteLength > 0) buffers.device.queue.writeBuffer(buffer, 0, bytes);
    return buffer;
  };
  const words = probes.flatMap(({ start, end, startInwards, endInwards }) =>
    [start, end, startInwards, endInwards].flatMap((vector) => [...vector, 0]),
  );
  return {
    ...trees.resources,
    shapes: upload('shapes', view.arrayBuffer),
    probes: upload('probes', Float32Array.from(words).buffer),
    motorRows: upload('motors', Float32Array.from(motorRows).buffer),
  };
}
