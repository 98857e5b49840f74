import { BoxGeometry, type BufferGeometry, Group, type Material, Mesh, SphereGeometry } from 'three/webgpu';
import type { Obstacle } from '../scene/schema';
import { perAxis } from '../scene/shapes';

export function geometryOf(obstacle: Obstacle): BufferGeometry {
  if (obstacle.shape === 'sphere') return new SphereGeometry(obstacle.radius, 64, 32).translate(...obstacle.center);
  const { min, max } = obstacle;
  return new BoxGeometry(...perAxis((axis) => max[axis] - min[axis])).translate(
    ...perAxis((axis) => (min[axis] + max[axis]) / 2),
  );
}

/** A scene's obstacles as meshes. */
export class ObstacleMeshes extends Group {
  private shown: readonly Obstacle[] = [];

  constructor(private readonly material: Material) {
    super();
  }

  /** It costs nothing while the list is the same one, so a frame can call it. */
  show(obstacles: readonly Obstacle[]): void {
    if (obstacles === this.shown) return;
    const changed = JSON.stringify(obstacles) !== JSON.stringify(this.shown);
    this.shown = obstacles;
    if (!changed) return;
    for (const mesh of this.children as Mesh[]) mesh.geometry.dispose();
    this.clear();
    for (const obstacle of obstacles) this.add(new Mesh(geometryOf(obstacle), this.material));
  }
}
