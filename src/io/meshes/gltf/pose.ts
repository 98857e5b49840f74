import { Matrix4, Vector3 } from 'three';
import { InputError } from '../../../scene/errors';
import type { ReadAccessor } from './accessors';
import type { GltfDocument, Primitive } from './document';
import type { Placer } from './nodes';

/** A primitive's vertices, with each morph target's displacements added at its weight. */
export async function morphed(
  { attributes, targets }: Primitive,
  weights: readonly number[],
  read: ReadAccessor,
): Promise<Float64Array> {
  let points = await read(attributes.POSITION, 'VEC3');
  for (const [target, { POSITION }] of targets.entries()) {
    if (!weights[target] || POSITION === undefined) continue;
    const shifts = await read(POSITION, 'VEC3', points.length / 3);
    points = points.map((value, at) => value + weights[target] * shifts[at]);
  }
  return points;
}

/** For each joint of a skin, what takes a vertex that follows it alone into the scene. */
export async function jointMatrices(
  { joints, inverseBindMatrices }: GltfDocument['skins'][number],
  place: Placer,
  read: ReadAccessor,
): Promise<Matrix4[]> {
  if (inverseBindMatrices === undefined) return joints.map(place);
  const inverses = await read(inverseBindMatrices, 'MAT4', joints.length);
  return joints.map((joint, k) => new Matrix4().fromArray(inverses, 16 * k).premultiply(place(joint)));
}

/** Linear blend skinning, as in "Skins" in the glTF 2.0 specification. A vertex with no weights follows the first joint. */
export async function skinned(
  points: Float64Array,
  { attributes }: Primitive,
  joints: readonly Matrix4[],
  read: ReadAccessor,
): Promise<Float64Array> {
  const count = points.length / 3;
  const sums = new Float64Array(points.length);
  const totals = new Float64Array(count);
  const point = new Vector3();
  const add = (vertex: number, joint: number, weight: number): void => {
    if (!joints[joint]) throw new InputError(`a vertex names joint ${joint}, and its skin has ${joints.length}`);
    point.fromArray(points, 3 * vertex).applyMatrix4(joints[joint]);
    for (let axis = 0; axis < 3; axis++) sums[3 * vertex + axis] += weight * point.getComponent(axis);
    totals[vertex] += weight;
  };

  for (let set = 0; `JOINTS_${set}` in attributes && `WEIGHTS_${set}` in attributes; set++) {
    const indices = await read(attributes[`JOINTS_${set}`], 'VEC4', count);
    const weights = await read(attributes[`WEIGHTS_${set}`], 'VEC4', count);
    for (let at = 0; at < 4 * count; at++) if (weights[at] > 0) add(at >> 2, indices[at], weights[at]);
  }
  for (let vertex = 0; vertex < count; vertex++) if (totals[vertex] === 0) add(vertex, 0, 1);
  // Rounded weights do not quite add up to 1.
  return sums.map((sum, at) => sum / totals[Math.floor(at / 3)]);
}
