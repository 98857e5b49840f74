import { selectParticles } from '../../gpu/particles';
import type { Vector } from '../../scene/schema';
import { CROWDED, type Seeds } from '../../scene/seed';
import { perAxis } from '../../scene/shapes';
import { type Field, fieldDistance } from './field';
import type { Queries, Question } from './queries';

/** In spacings: a little over `clearance` in physics.wgsl. */
const CLEARANCE = 0.32;

/** One for each wall of a corner, and some for sliding out of a wedge. */
const ROUNDS = 8;

/** The cosine between two pushes, below which a seed lies between the faces of a thin part, its corner, or a crack. */
const OPPOSED = -0.7;

interface Easing {
  signal?: AbortSignal;
  field: Field;
  queries: Queries;
  spacing: number;
  tankSize: Vector;
}

/**
 * Leaves out the seeds inside a mesh, and moves those too near it straight away from it. They ask the triangles, since
 * that near a sheet the field cannot tell one side from the other.
 */
export async function clearOfMesh({ particles, crowded }: Seeds, easing: Easing): Promise<Seeds> {
  const { field, queries, spacing, tankSize, signal } = easing;
  const clearance = CLEARANCE * spacing;
  const at = (i: number): Float32Array => particles.position.subarray(3 * i, 3 * i + 3);
  const all = Uint32Array.from(particles.id.keys());
  const distances = Float32Array.from(all, (i) => fieldDistance(field, at(i)));

  let near = all.filter((i) => Math.abs(distances[i]) < clearance + field.cell / 2);
  const pushes = new Map<number, Vector[]>();
  const trapped = new Set<number>();
  for (let round = 0; round < ROUNDS && near.length > 0; round++) {
    const asked = near;
    const questionOf = (k: number): Question => [...perAxis((axis) => at(asked[k])[axis]), clearance];
    const found = await queries.ask('closest', asked.length, questionOf, { signal });
    near = asked.filter((i, k) => {
      if (found[4 * k + 3] > 0.99 * clearance) return false;
      const closest = found.subarray(4 * k, 4 * k + 3);
      const away = awayFrom(closest, at(i), field);
      const earlier = pushes.get(i) ?? [];
      if (earlier.some(([x, y, z]) => x * away[0] + y * away[1] + z * away[2] < OPPOSED)) trapped.add(i);
      pushes.set(i, [...earlier, away]);
      const margins = tankSize.map((size) => Math.min(clearance, size / 2));
      const moved = perAxis((axis) => closest[axis] + clearance * away[axis]);
      at(i).set(moved.map((part, axis) => Math.min(Math.max(part, margins[axis]), tankSize[axis] - margins[axis])));
      return !trapped.has(i);
    });
  }
  for (const i of pushes.keys()) distances[i] = fieldDistance(field, at(i));

  const kept = all.filter((i) => distances[i] >= 0 && !trapped.has(i));
  const left = selectParticles(particles, kept);
  for (let id = 0; id < left.count; id++) left.id[id] = id;
  return { particles: left, crowded: crowded || kept.some((i) => distances[i] < CROWDED * spacing) };
}

/** A unit vector. A seed on the surface itself takes the axis along which the field rises most. */
function awayFrom(closest: Float32Array, position: Float32Array, field: Field): Vector {
  const offset = perAxis((axis) => position[axis] - closest[axis]);
  const length = Math.hypot(...offset);
  if (length > field.cell / 1000) return perAxis((axis) => offset[axis] / length);
  const axes = [1, -1].flatMap((sign) => [1, 0, 2].map((own) => perAxis((axis) => (axis === own ? sign : 0))));
  const rises = axes.map((way) =>
    fieldDistance(
      field,
      perAxis((axis) => position[axis] + field.cell * way[axis]),
    ),
  );
  return axes[rises.indexOf(Math.max(...rises))];
}
