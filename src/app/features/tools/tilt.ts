import { type Camera, MathUtils, Vector2, Vector3 } from 'three/webgpu';
import { significant } from '../../../scene/numbers';
import type { Vector } from '../../../scene/schema';
import type { Gesture } from './gesture';

/** The tangent of the steepest tilt. */
const STEEPEST = Math.tan(MathUtils.degToRad(30));

/** The tangent gained in a drag from the middle of the picture to its edge. */
const SLOPE = 0.8;

export const isTilted = ([x, , z]: Vector): boolean => x !== 0 || z !== 0;

/** Gravity as strong as before, which leans by these tangents along x and z. */
export function leaning(gravity: Vector, lean = new Vector2()): Vector {
  // Rounded more coarsely than the parts, so that tilting to and fro never changes it.
  const strength = significant(Math.hypot(...gravity), 4);
  const parts = new Vector3(lean.x, -1, lean.y).setLength(strength).toArray();
  return parts.map((part) => significant(part, 6)) as Vector;
}

/** Lowers the side of the tank that the drag goes towards. */
export function tilt(gravity: Vector, camera: Camera, from: Vector2, turn: (gravity: Vector) => void): Gesture {
  const start = from.clone();
  const lean = gravity[1] < 0 ? new Vector2(gravity[0], gravity[2]).divideScalar(-gravity[1]) : new Vector2();
  const { x, z } = new Vector3().setFromMatrixColumn(camera.matrixWorld, 0);
  const right = new Vector2(x, z).setLength(SLOPE);
  const away = new Vector2(right.y, -right.x);
  return {
    move(spot) {
      const wanted = lean.clone().addScaledVector(right, spot.x - start.x);
      turn(leaning(gravity, wanted.addScaledVector(away, spot.y - start.y).clampLength(0, STEEPEST)));
    },
  };
}
