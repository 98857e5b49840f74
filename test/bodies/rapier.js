import RAPIER from '@dimforge/rapier3d-compat';
import { partnerOf } from '../../src/scene/joint';
import { meshOf, placedTriangles } from '../../src/scene/mesh';
import { minus, RADIANS_PER_DEGREE, times } from '../../src/scene/rotation';
import { anchorOf, orientationOf, perAxis, sizeOf } from '../../src/scene/shapes';

const { ColliderDesc, JointData, RigidBodyDesc, World } = RAPIER;
const named = ([x, y, z, w]) => ({ x, y, z, w });
const listed = ({ x, y, z, w }) => (w === undefined ? [x, y, z] : [x, y, z, w]);
const UNPLACED = { rotation: [0, 0, 0], position: [0, 0, 0] };

function colliderOf(scene, obstacle) {
  if (obstacle.shape === 'sphere') return ColliderDesc.ball(obstacle.radius);
  if (obstacle.shape === 'box') return ColliderDesc.cuboid(...times(sizeOf(obstacle), 0.5));
  return ColliderDesc.convexHull(placedTriangles(meshOf(scene, obstacle), { ...obstacle, ...UNPLACED }));
}

function jointOf({ type, axis, pivot }, own, other) {
  const anchors = [other, own].map((body) =>
    named(minus(pivot ?? listed(own.translation()), listed(body.translation()))),
  );
  if (type === 'ball') return JointData.spherical(...anchors);
  const unit = named(times(axis, 1 / Math.hypot(...axis)));
  return type === 'hinge' ? JointData.revolute(...anchors, unit) : JointData.prismatic(...anchors, unit);
}

/**
 * As `statesAt`, by Rapier, in steps of 0.1 ms. Its meshes are convex, and all its surfaces have the friction and
 * the restitution of the first free body.
 */
export async function rapierStatesAt(scene, moments) {
  await RAPIER.init();
  const world = new World(named(scene.gravity));
  world.timestep = 1e-4;
  // Its tolerances are for things a metre across.
  world.lengthUnit = 0.1;
  const { friction = 0.5, restitution = 0.2 } = scene.obstacles.find(({ density }) => density);
  const add = (collider, body) =>
    world.createCollider(collider.setFriction(friction).setRestitution(restitution), body);

  const tank = world.createRigidBody(RigidBodyDesc.fixed());
  const half = times(scene.tank.size, 0.5);
  for (const wall of [0, 1, 2, 3, 4, 5]) {
    const middle = perAxis((axis) => half[axis] * (axis !== wall % 3 ? 1 : wall < 3 ? -1 : 3));
    add(ColliderDesc.cuboid(...half).setTranslation(...middle), tank);
  }
  const bodies = scene.obstacles.map((obstacle) => {
    const { density, velocity = [0, 0, 0], angularVelocity = [0, 0, 0] } = obstacle;
    const description = (density ? RigidBodyDesc.dynamic() : RigidBodyDesc.fixed())
      .setTranslation(...anchorOf(obstacle))
      .setLinvel(...velocity)
      .setAngvel(named(times(angularVelocity, RADIANS_PER_DEGREE)))
      .setCanSleep(false);
    const body = world.createRigidBody(description);
    add(
      colliderOf(scene, obstacle)
        .setRotation(named(orientationOf(obstacle)))
        .setDensity(density ?? 1),
      body,
    );
    return body;
  });
  for (const [k, { joint }] of scene.obstacles.entries()) {
    if (!joint) continue;
    const other = bodies[partnerOf(joint, scene.obstacles)] ?? tank;
    world.createImpulseJoint(jointOf(joint, bodies[k], other), other, bodies[k], true).setContactsEnabled(false);
  }

  let steps = 0;
  const states = moments.map((time) => {
    for (; steps < Math.round(time / world.timestep); steps++) world.step();
    return bodies.map((body) => ({
      centre: listed(body.translation()),
      orientation: listed(body.rotation()),
      velocity: { linear: listed(body.linvel()), angular: listed(body.angvel()) },
    }));
  });
  world.free();
  return states;
}
