// Gravity, and the inertial forces of a tank that moves, in whose own frame the fluid is simulated.

// Of a particle at rest in the tank, m/s²: gravity less the tank's acceleration, and the Euler and centrifugal terms.
fn bodyForceAt(position: vec3f) -> vec3f {
  if (!TANK_MOVES) { return physics.gravity; }
  let tank = solids.tank;
  let arm = position - tank.pivot;
  return tank.gravity - cross(tank.angularAcceleration, arm) - cross(tank.angularVelocity, cross(tank.angularVelocity, arm));
}

// A velocity after one step of them. The Coriolis term is Boris's rotation between two half kicks, which does no work.
fn accelerated(velocity: vec3f, position: vec3f) -> vec3f {
  if (!TANK_MOVES) { return velocity + physics.gravity * physics.timeStep; }
  let halfKick = bodyForceAt(position) * (0.5 * physics.timeStep);
  let turn = solids.tank.angularVelocity * physics.timeStep;
  let kicked = velocity + halfKick;
  return kicked + cross(kicked + cross(kicked, turn), turn) * (2.0 / (1.0 + dot(turn, turn))) + halfKick;
}
