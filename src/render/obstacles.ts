import { mergeGeometries, toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { cameraProjectionMatrix, modelViewMatrix, positionLocal, userData, vec4 } from 'three/tsl';
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  type Material,
  Mesh,
  type Node,
  type NodeMaterial,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three/webgpu';
import { boundsOf, isHollow, isMesh, meshOf, placedTriangles, signedVolumeOf } from '../scene/mesh';
import { turns } from '../scene/motion/law';
import type { Obstacle, Scene } from '../scene/schema';
import { middleOf, orientationOf, sizeOf } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { clippedToTank } from './clip';
import { fixturesOf } from './fixtures';

/** Edges that bend by less are shaded smoothly. */
const CREASE = Math.PI / 6;

/** Finer meshes look smooth as they are, and would take seconds to smooth. */
const MOST_SMOOTHED = 50_000;

/**
 * Splats are wider than the gap that particles keep, and would show through a thin wall as if it leaked. So a mesh takes
 * a depth that is nearer than its own, by this many spacings in each view.
 */
export const MESH_LEAD = { particles: 0.45, water: 0.9 };

/** Of a `colour`'s linear light. White would be burnt out in the sun. */
const MOST_ALBEDO = 0.8;

/** In linear light. `plain` is for an obstacle with no `colour`. */
export const albedoOf = ({ colour }: Obstacle, plain: Vector3): Vector3 =>
  colour ? new Vector3().setFromColor(new Color(colour)).multiplyScalar(MOST_ALBEDO) : plain;

/** A hollow mesh's faces point inwards. Only their fronts are drawn, so that its near side does not hide the fluid. */
export function geometryOf(scene: Scene, obstacle: Obstacle): BufferGeometry {
  if (obstacle.shape === 'sphere') return new SphereGeometry(obstacle.radius, 64, 32).translate(...obstacle.center);
  if (obstacle.shape === 'box') {
    const orientation = new Quaternion(...orientationOf(obstacle));
    return new BoxGeometry(...sizeOf(obstacle)).applyQuaternion(orientation).translate(...middleOf(obstacle));
  }
  const whole = placedTriangles(meshOf(scene, obstacle), obstacle);
  if (obstacle.hollow && signedVolumeOf(whole) > 0) turnOver(whole);
  const corners = turns(obstacle.motion) ? whole : clippedToTank(whole, scene.tank.size);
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

/** A simulation's obstacles as meshes, followed by its fixtures if it has a look. Each has its `albedo` as user data. */
export class ObstacleMeshes extends Group {
  private readonly hollowMaterial: Material;
  private scene?: Scene;

  constructor(
    private readonly material: NodeMaterial,
    private readonly look?: { fixtures: Material; plain: Vector3 },
  ) {
    super();
    const seen = modelViewMatrix.mul(vec4(positionLocal, 1)).xyz;
    const lead = userData('lead', 'float') as unknown as Node<'float'>;
    material.vertexNode = cameraProjectionMatrix.mul(vec4(seen.sub(seen.normalize().mul(lead)), 1));
    this.hollowMaterial = material.clone();
    // A mesh may be open, or inside out.
    material.side = DoubleSide;
  }

  /** Moving obstacles create nothing, so a frame can call it. */
  show(simulation: Simulation): void {
    const { scene, scales, solids } = simulation;
    if (scene !== this.scene && (!this.scene || shapesOf(scene) !== shapesOf(this.scene))) this.build(scene);
    this.scene = scene;
    for (let k = 0; k < scene.obstacles.length; k++) {
      this.children[k].position.fromArray(solids.transforms[k].translation);
      this.children[k].quaternion.fromArray(solids.transforms[k].rotation);
      this.children[k].userData.lead = isMesh(scene.obstacles[k]) ? MESH_LEAD.particles * scales.spacing : 0;
    }
  }

  private build(scene: Scene): void {
    // Until a mesh itself is disposed of, its material holds on to it and to its uniforms.
    for (const mesh of this.children as Mesh[]) for (const part of [mesh.geometry, mesh]) part.dispose();
    this.clear();
    for (const obstacle of scene.obstacles) {
      const mesh = new Mesh(geometryOf(scene, obstacle), isHollow(obstacle) ? this.hollowMaterial : this.material);
      mesh.userData.albedo = this.look && albedoOf(obstacle, this.look.plain);
      this.add(mesh);
    }
    const fixtures = this.look ? fixturesOf(scene) : [];
    if (fixtures.length > 0) this.add(new Mesh(mergeGeometries(fixtures), this.look?.fixtures));
    // A mesh that was culled would create its buffers in whichever frame first showed it.
    for (const mesh of this.children) mesh.frustumCulled = false;
  }
}
