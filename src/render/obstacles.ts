import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { BoxGeometry, BufferAttribute, BufferGeometry, Quaternion, SphereGeometry } from 'three/webgpu';
import { isFree } from '../scene/body';
import { boundsOf, isMesh, meshOf, placedTriangles, signedVolumeOf } from '../scene/mesh';
import { turns } from '../scene/motion/law';
import type { Obstacle, Scene } from '../scene/schema';
import { middleOf, orientationOf, sizeOf } from '../scene/shapes';
import { clippedToTank } from './clip';

/** Edges that bend by less are shaded smoothly. */
const CREASE = Math.PI / 6;

/** Finer meshes look smooth as they are, and would take seconds to smooth. */
const MOST_SMOOTHED = 50_000;

/** Among more obstacles than this, a sphere has a quarter of the triangles. */
const FEW = 32;

/** A hollow mesh's faces point inwards. Only their fronts are drawn, so that its near side does not hide the fluid. */
export function geometryOf(scene: Scene, obstacle: Obstacle): BufferGeometry {
  if (obstacle.shape === 'sphere') {
    const bands = scene.obstacles.length > FEW ? 16 : 32;
    return new SphereGeometry(obstacle.radius, 2 * bands, bands).translate(...obstacle.center);
  }
  if (obstacle.shape === 'box') {
    const orientation = new Quaternion(...orientationOf(obstacle));
    return new BoxGeometry(...sizeOf(obstacle)).applyQuaternion(orientation).translate(...middleOf(obstacle));
  }
  const whole = placedTriangles(meshOf(scene, obstacle), obstacle);
  if (obstacle.hollow && signedVolumeOf(whole) > 0) turnOver(whole);
  const corners = turns(obstacle.motion) || isFree(obstacle) ? whole : clippedToTank(whole, scene.tank.size);
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(corners, 3));
  if (corners.length > 9 * MOST_SMOOTHED) geometry.computeVertexNormals();
  else {
    // three.js takes corners within a hundredth of a unit as one.
    const zoom = 1000 / (Math.max(...sizeOf(boundsOf(corners))) || 1);
    geometry.setAttribute(
      'normal',
      toCreasedNormals(geometry.clone().scale(zoom, zoom, zoom), CREASE).attributes.normal,
    );
  }
  return geometry;
}

function turnOver(triangles: Float32Array): void {
  for (let at = 0; at < triangles.length; at += 9) {
    const first = triangles.slice(at, at + 3);
    triangles.copyWithin(at, at + 3, at + 6).set(first, at + 3);
  }
}

const meshNumbers = new WeakMap<object, number>();
let meshesSeen = 0;

function numberOf(mesh: object): number | undefined {
  if (!meshNumbers.has(mesh)) meshNumbers.set(mesh, meshesSeen++);
  return meshNumbers.get(mesh);
}

/** It differs between two scenes only if their solids need new geometry. */
export function shapesOf(scene: Scene): string {
  const { tank, obstacles, emitters, drains } = scene;
  const meshes = obstacles.filter(isMesh).map((obstacle) => numberOf(meshOf(scene, obstacle)));
  return JSON.stringify([tank.size, obstacles, emitters, drains, meshes]);
}
