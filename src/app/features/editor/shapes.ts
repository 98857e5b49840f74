import { Box3, Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three/webgpu';
import { axesOf, extentOf } from '../../../scene/emitters';
import { boundsOf, type Mesh, meshOf, obstacleBounds } from '../../../scene/mesh';
import { significant } from '../../../scene/numbers';
import type { MeshObstacle, Obstacle, Scene, Vector } from '../../../scene/schema';
import { anchorOf, type Box, middleOf, orientationOf, perAxis, sizeOf } from '../../../scene/shapes';
import { unlessZero } from './field';
import { roundTo, tidy, usualStep } from './grid';
import { type Kind, kindAt, type Part, type Parts, type Slot } from './parts';

/** The box around a part, along the part's own axes. */
export interface Pose {
  centre: Vector;
  size: Vector;
  turn?: Quaternion;
}

/** How a kind of part lies, and how it follows each gizmo that applies to it. */
interface Shape<Own> {
  pose(part: Own, scene: Scene): Pose;
  /** What snaps when it moves. Without it, the centre does. */
  grip?(part: Own, scene: Scene): Box;
  translate?(part: Own, shift: Vector, scene: Scene): Own;
  /** The factors are along its own axes. */
  scale?(part: Own, factors: Vector, scene: Scene): Own;
  rotate?(part: Own, turn: Quaternion, scene: Scene): Own;
}

const plus = (point: Vector, shift: Vector): Vector => perAxis((axis) => tidy(point[axis] + shift[axis]));
const inTank = (point: Vector, { tank }: Scene): Vector =>
  perAxis((axis) => MathUtils.clamp(point[axis], 0, tank.size[axis]));
/** For what can grow only evenly. */
const changed = (factors: Vector): number => factors.find((factor) => factor !== 1) ?? 1;

const shiftedBox = <Own extends Box>(box: Own, shift: Vector): Own => ({
  ...box,
  min: plus(box.min, shift),
  max: plus(box.max, shift),
});

/** It grows away from the floor or the wall of a tank that it touches, and otherwise to both sides. */
function scaledBox<Own extends Box>(box: Own, factors: Vector, tankSize?: Vector): Own {
  const still = perAxis((axis) => {
    if (tankSize && box.min[axis] <= 0) return box.min[axis];
    return tankSize && box.max[axis] >= tankSize[axis] ? box.max[axis] : middleOf(box)[axis];
  });
  const grown = (corner: Vector) => perAxis((axis) => tidy(still[axis] + factors[axis] * (corner[axis] - still[axis])));
  return { ...box, min: grown(box.min), max: grown(box.max) };
}

const boxShape = <Own extends Box>(): Shape<Own> => ({
  pose: (box) => ({ centre: middleOf(box), size: sizeOf(box) }),
  grip: (box) => box,
  translate: shiftedBox,
  scale: (box, factors, { tank }) => scaledBox(box, factors, tank.size),
});

const ownBounds = new WeakMap<Mesh, Box>();

export const factorsOf = ({ scale }: MeshObstacle): Vector => (Array.isArray(scale) ? scale : [scale, scale, scale]);

const turnOf = (part: Obstacle): Quaternion => new Quaternion(...orientationOf(part));

function rotationAfter(part: Obstacle, turn: Quaternion): Vector {
  const { x, y, z } = new Euler().setFromQuaternion(turnOf(part).premultiply(turn));
  return perAxis((axis) => roundTo(MathUtils.radToDeg([x, y, z][axis]), 0.01));
}

/** An obstacle that has been moved takes its hinge along. */
export function withPivotCarried<Own extends Obstacle>(before: Own, after: Own): Own {
  const [from, to] = [before, after].map(anchorOf);
  const shift = perAxis((axis) => to[axis] - from[axis]);
  const key = after.joint ? 'joint' : 'motion';
  const hinged = after[key];
  return hinged?.pivot ? { ...after, [key]: { ...hinged, pivot: plus(hinged.pivot, shift) } } : after;
}

const box: Shape<Parts['box']> = {
  pose: (part) => ({ centre: middleOf(part), size: sizeOf(part), turn: turnOf(part) }),
  grip: (part, scene) => (part.rotation ? obstacleBounds(scene, part) : part),
  translate: (part, shift) => withPivotCarried(part, shiftedBox(part, shift)),
  scale: (part, factors, scene) => scaledBox(part, factors, part.rotation ? undefined : scene.tank.size),
  rotate: (part, turn) => ({ ...part, rotation: unlessZero(rotationAfter(part, turn)) }),
};

/** From a mesh's own coordinates to the tank's. */
export const placementOf = (part: MeshObstacle): Matrix4 =>
  new Matrix4().compose(new Vector3(...part.position), turnOf(part), new Vector3(...factorsOf(part)));

function meshPose(part: MeshObstacle, scene: Scene): Pose {
  const mesh = meshOf(scene, part);
  const own = ownBounds.get(mesh) ?? boundsOf(mesh.triangles);
  ownBounds.set(mesh, own);
  return {
    centre: new Vector3(...middleOf(own)).applyMatrix4(placementOf(part)).toArray(),
    size: perAxis((axis) => sizeOf(own)[axis] * Math.abs(factorsOf(part)[axis])),
    turn: turnOf(part),
  };
}

/** Takes a cube of side 1 about the origin to the pose. */
export const matrixOf = ({ centre, size, turn = new Quaternion() }: Pose): Matrix4 =>
  new Matrix4().compose(new Vector3(...centre), turn, new Vector3(...size));

function meshGrip(part: MeshObstacle, scene: Scene): Box {
  const cube = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(1, 1, 1));
  const { min, max } = cube.applyMatrix4(matrixOf(meshPose(part, scene)));
  return { min: min.toArray(), max: max.toArray() };
}

/** A mesh scales and turns about its file's origin, which may be far away. This moves it back to where it was. */
export function keptInPlace(before: MeshObstacle, after: MeshObstacle, scene: Scene, standing = false): MeshObstacle {
  const [from, to] = [before, after].map((part) => {
    const grip = meshGrip(part, scene);
    return standing ? middleOf(grip).with(1, grip.min[1]) : middleOf(grip);
  });
  const fine = usualStep(scene.tank.size) / 1000;
  return { ...after, position: perAxis((axis) => roundTo(after.position[axis] + from[axis] - to[axis], fine)) };
}

const mesh: Shape<MeshObstacle> = {
  pose: meshPose,
  grip: meshGrip,
  translate: (part, shift) => withPivotCarried(part, { ...part, position: plus(part.position, shift) }),
  scale(part, factors, scene) {
    const parts = perAxis((axis) => significant(factorsOf(part)[axis] * factors[axis], 6));
    const scale = parts.every((each) => each === parts[0]) ? parts[0] : parts;
    return keptInPlace(part, { ...part, scale }, scene, true);
  },
  rotate: (part, turn, scene) => keptInPlace(part, { ...part, rotation: rotationAfter(part, turn) }, scene),
};

const emitter: Shape<Parts['emitter']> = {
  pose(part) {
    const [width, height] = extentOf(part);
    const { across, up } = axesOf(part);
    const [x, y, z] = [across, up, part.velocity].map((axis) => new Vector3(...axis).normalize());
    const turn = new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y, z));
    return { centre: part.position, size: [width, height, Math.max(width, height)], turn };
  },
  translate: (part, shift, scene) => ({ ...part, position: inTank(plus(part.position, shift), scene) }),
  scale: (part, factors) =>
    part.size
      ? { ...part, size: [tidy(part.size[0] * factors[0]), tidy(part.size[1] * factors[1])] }
      : { ...part, radius: tidy((part.radius ?? 0) * changed(factors)) },
  rotate(part, turn) {
    const turned = new Vector3(...part.velocity).applyQuaternion(turn);
    const fine = 10 ** Math.floor(Math.log10(turned.length()) - 4);
    const velocity = perAxis((axis) => roundTo(turned.getComponent(axis), fine));
    if (!part.size) return { ...part, velocity };
    const across = new Vector3(...axesOf(part).across).applyQuaternion(turn);
    const [cos, sin] = Object.values(axesOf({ velocity, roll: 0 })).map((axis) => across.dot(new Vector3(...axis)));
    return { ...part, velocity, roll: roundTo(MathUtils.radToDeg(Math.atan2(sin, cos)), 0.01) || undefined };
  },
};

export const SHAPES: { [K in Kind]: Shape<Parts[K]> } = {
  tank: {
    pose: ({ size }) => ({ centre: perAxis((axis) => size[axis] / 2), size }),
    scale: (tank, factors) => ({ ...tank, size: perAxis((axis) => tidy(tank.size[axis] * factors[axis])) }),
  },
  block: boxShape(),
  box,
  drain: boxShape(),
  sphere: {
    pose: ({ center, radius }) => ({ centre: center, size: perAxis(() => 2 * radius) }),
    translate: (sphere, shift) => withPivotCarried(sphere, { ...sphere, center: plus(sphere.center, shift) }),
    scale: (sphere, factors) => ({ ...sphere, radius: tidy(sphere.radius * changed(factors)) }),
  },
  mesh,
  emitter,
  gauge: {
    pose({ x, z }, { tank }) {
      const width = Math.max(...tank.size) / 40;
      return { centre: [x, tank.size[1] / 2, z], size: [width, tank.size[1], width] };
    },
    translate(gauge, shift, scene) {
      const [x, , z] = inTank(plus([gauge.x, 0, gauge.z], shift), scene);
      return { ...gauge, x, z };
    },
  },
  probe: {
    pose: ({ position }, { tank }) => ({ centre: position, size: perAxis(() => Math.max(...tank.size) / 50) }),
    translate: (probe, shift, scene) => ({ ...probe, position: inTank(plus(probe.position, shift), scene) }),
  },
};

export const shapeAt = (scene: Scene, slot: Slot): Shape<Part> => SHAPES[kindAt(scene, slot)];
