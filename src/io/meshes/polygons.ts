import { ShapeUtils, Vector2, Vector3 } from 'three';

/**
 * A fan from the first corner covers ground that a concave polygon does not. This cuts such polygons again, by their
 * ears. `fans` holds the polygons one after another, and `sizes` their numbers of corners. It works in place.
 */
export function mendFans(fans: Float32Array, sizes: readonly number[]): Float32Array {
  let [from, to] = [0, 0];
  for (const size of sizes) {
    const fan = fans.subarray(from, from + 9 * (size - 2));
    const triangles = (size > 3 && cutByEars(fan, size)) || fan;
    fans.set(triangles, to);
    from += fan.length;
    to += triangles.length;
  }
  return fans.subarray(0, to);
}

/** It gives nothing where the fan is right already. */
function cutByEars(fan: Float32Array, size: number): number[] | undefined {
  const corners = Array.from({ length: size }, (_, k) => new Vector3().fromArray(fan, k < 2 ? 3 * k : 9 * k - 12));
  const spokes = corners.map((corner) => corner.clone().sub(corners[0]));
  const normals = spokes.slice(2).map((spoke, k) => spokes[k + 1].clone().cross(spoke));
  const normal = normals.reduce((sum, part) => sum.add(part), new Vector3()).normalize();
  if (!normals.some((part) => part.dot(normal) < 0)) return undefined;

  const across = new Vector3(...(Math.abs(normal.x) < 0.7 ? [1, 0, 0] : [0, 1, 0])).cross(normal);
  const up = normal.clone().cross(across);
  const outline = spokes.map((spoke) => new Vector2(spoke.dot(across), spoke.dot(up)));
  return ShapeUtils.triangulateShape(outline, [])
    .slice(0, size - 2)
    .flatMap((triangle) => triangle.flatMap((k) => corners[k].toArray()));
}
