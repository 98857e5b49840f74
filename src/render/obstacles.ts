import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { BoxGeometry, type BufferGeometry, Group, type Material, Mesh, SphereGeometry } from 'three/webgpu';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { fixturesOf } from './fixtures';

export function geometryOf(obstacle: Obstacle): BufferGeometry {
  if (obstacle.shape === 'sphere') return new SphereGeometry(obstacle.radius, 64, 32).translate(...obstacle.center);
  const { min, max } = obstacle;
  return new BoxGeometry(...perAxis((axis) => max[axis] - min[axis])).translate(
    ...perAxis((axis) => (min[axis] + max[axis]) / 2),
  );
}

/** It differs between two scenes only if their solids need new geometry. */
export const shapesOf = ({ obstacles, emitters, drains }: Scene): string =>
  JSON.stringify([obstacles, emitters, drains]);

const anchorOf = (obstacle: Obstacle): Vector => (obstacle.shape === 'sphere' ? obstacle.center : obstacle.min);

/** How far an obstacle is from where the scene, and so its geometry, has it, m. */
export function shiftOf({ obstacles, scene }: Simulation, index: number, axis: number): number {
  return anchorOf(obstacles[index])[axis] - anchorOf(scene.obstacles[index])[axis];
}

/** A simulation's obstacles as meshes, followed by its fixtures if there is a material for them. */
export class ObstacleMeshes extends Group {
  private scene?: Scene;

  constructor(
    private readonly material: Material,
    private readonly fixtureMaterial?: Material,
  ) {
    super();
  }

  /** Moving obstacles create nothing, so a frame can call it. */
  show(simulation: Simulation): void {
    const { scene } = simulation;
    if (scene !== this.scene && (!this.scene || shapesOf(scene) !== shapesOf(this.scene))) this.build(scene);
    this.scene = scene;
    for (let k = 0; k < scene.obstacles.length; k++) {
      this.children[k].position.set(shiftOf(simulation, k, 0), shiftOf(simulation, k, 1), shiftOf(simulation, k, 2));
    }
  }

  private build(scene: Scene): void {
    for (const mesh of this.children as Mesh[]) mesh.geometry.dispose();
    this.clear();
    for (const obstacle of scene.obstacles) this.add(new Mesh(geometryOf(obstacle), this.material));
    const fixtures = this.fixtureMaterial ? fixturesOf(scene) : [];
    if (fixtures.length > 0) this.add(new Mesh(mergeGeometries(fixtures), this.fixtureMaterial));
    // A mesh that was culled would create its buffers in whichever frame first showed it.
    for (const mesh of this.children) mesh.frustumCulled = false;
  }
}
