import { type Quaternion, Vector3 } from 'three/webgpu';
import type { Viewpoint } from '../../../scene/camera';
import { type Box, cornersOf, middleOf } from '../../../scene/shapes';

/** The tangents of half the angles that a part of the picture spans, across and up. */
export type Aperture = readonly [across: number, up: number];

/**
 * The nearest viewpoint from which a camera with this orientation sees the tank's box within the aperture. Each side of
 * the view's pyramid is slid inwards until it touches a corner, and the camera stands where opposite sides meet.
 */
export function fitTank(box: Box, orientation: Quaternion, aperture: Aperture): Viewpoint & { distance: number } {
  const middle = new Vector3(...middleOf(box));
  const toView = orientation.clone().invert();
  const corners = cornersOf(box).map((corner) => new Vector3(...corner).sub(middle).applyQuaternion(toView));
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
