import { type Camera, Plane, Raycaster, type Vector2, type Vector3 } from 'three/webgpu';

/** A drag under way. Spots are in normalised device coordinates, and are lent only for the call. */
export interface Gesture {
  move(spot: Vector2): void;
  end?(): void;
  /** In place of `end`, when a second finger, Escape or a new run takes over. */
  cancel?(): void;
}

/** A plane that faces the camera, on which a spot of the picture is a point of the tank. */
export class Sheet {
  private readonly plane = new Plane();
  private readonly caster = new Raycaster();
  /** Through the spot that was last asked for. */
  readonly ray = this.caster.ray;

  constructor(
    private readonly camera: Camera,
    through: Vector3,
  ) {
    this.plane.setFromNormalAndCoplanarPoint(camera.getWorldDirection(this.plane.normal), through);
  }

  /** It leaves `point` alone if the sheet is behind the camera. */
  pointAt(spot: Vector2, point: Vector3): Vector3 {
    this.caster.setFromCamera(spot, this.camera);
    return this.ray.intersectPlane(this.plane, point) ?? point;
  }
}
