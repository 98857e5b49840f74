import { type Quaternion, Vector3 } from 'three/webgpu';
import type { Viewpoint } from '../../../scene/camera';
import type { Vector } from '../../../scene/schema';

/** The tangents of half the angles that a part of the picture spans, across and up. */
export type Aperture = readonly [across: number, up: number];

/**
 * The nearest viewpoint from which a camera with this orientation sees the whole tank within the aperture. Each side of
 * the view's pyramid is slid inwards until it touches a corner, and the camera stands where opposite sides meet.
 */
export function fitTank(size: Vector, orientation: Quaternion, aperture: Aperture): Viewpoint & { distance: number } {
  const middle = new Vector3(...size).divideScalar(2);
  const toView = orientation.clone().invert();
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    new Vector3(...[1, 2, 4].map((bit) => (bits & bit ? 1 : -1))).multiply(middle).applyQuaternion(toView),
  );
  const [across, up] = aperture.map((tangent, axis) => {
    const [low, high] = [-1, 1].map((side) =>
      Math.max(...corners.map((corner) => side * corner.getComponent(axis) + tangent * corner.z)),
    );
    return { offset: (high - low) / 2, distance: (high + low) / (2 * tangent) };
  });
  const distance = Math.max(across.distance, up.distance);
  const onAxis = (z: number) => new Vector3(across.offset, up.offset, z).applyQuaternion(orientation).add(middle);
  return { position: onAxis(distance).toArray(), target: onAxis(0).toArray(), distance };
}
