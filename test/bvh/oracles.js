import { BufferAttribute, BufferGeometry, DoubleSide, Line3, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';

export function oracleOf(triangles) {
  const tree = new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(triangles.slice(), 3)));
  return {
    distance: (position) => tree.closestPointToPoint(new Vector3(...position)).distance,
    winding(position, direction) {
      const ray = new Ray(new Vector3(...position), new Vector3(...direction).normalize());
      return tree
        .raycast(ray, DoubleSide)
        .reduce((sum, { face }) => sum + Math.sign(face.normal.dot(ray.direction)), 0);
    },
  };
}

/** For triangles without area, for which three.js divides by zero. */
export function edgeOracleOf(triangles) {
  const cornerAt = (i) => new Vector3().fromArray(triangles, 3 * i);
  const edges = Array.from(
    { length: triangles.length / 3 },
    (_, i) => new Line3(cornerAt(i), cornerAt(i % 3 ? i - 1 : i + 2)),
  );
  const nearestOn = (edge, point) =>
    edge.distance() ? edge.closestPointToPoint(point, true, new Vector3()) : edge.start;
  return {
    distance(position) {
      const point = new Vector3(...position);
      return Math.min(...edges.map((edge) => nearestOn(edge, point).distanceTo(point)));
    },
    winding: () => 0,
  };
}

/** three.js can take the wrong edge of a sliver, so the edges are also tried one by one. */
export function sliverOracleOf(triangles) {
  const [faces, edges] = [oracleOf(triangles), edgeOracleOf(triangles)];
  return { ...faces, distance: (position) => Math.min(faces.distance(position), edges.distance(position)) };
}
