import { Matrix4, PerspectiveCamera, Quaternion } from 'three/webgpu';
import { shownPose, sweepOf } from '../scene/motion/room';
import type { Simulation } from '../simulation/simulation';

/** In diagonals of the tank. A tank that moves stands this clear of the room's floor, or the two floors would flicker. */
const CLEARANCE = 0.004;

const turn = new Quaternion();

/** A camera that stands in the room, as it is in the tank's frame, where everything is drawn and picked. */
export class TankCamera extends PerspectiveCamera {
  readonly toRoom = new Matrix4();
  readonly fromRoom = new Matrix4();
  /** The height of the room's floor in the room, m. */
  floorLevel = 0;

  follow(inRoom: PerspectiveCamera, simulation?: Simulation): this {
    inRoom.updateMatrixWorld();
    this.copy(inRoom, false);
    this.toRoom.identity();
    this.floorLevel = 0;
    if (simulation?.scene.tank.motion) {
      const { scene, solids } = simulation;
      const { rotation, translation } = shownPose(solids.tank, scene);
      this.toRoom.makeRotationFromQuaternion(turn.fromArray(rotation)).setPosition(...translation);
      this.floorLevel = sweepOf(scene).min[1] - CLEARANCE * Math.hypot(...scene.tank.size);
      this.quaternion.premultiply(turn.invert());
    }
    this.position.applyMatrix4(this.fromRoom.copy(this.toRoom).invert());
    this.updateMatrixWorld();
    return this;
  }
}
