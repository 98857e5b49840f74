// The obstacles as rigid bodies, in the order of the scene, in SI units and the tank's frame.

// A velocity and a spin, or an impulse and its moment about the centre of mass.
struct Twist {
  linear: vec3f,
  angular: vec3f,
}

// A symmetric 6 × 6 matrix that takes an impulse to a change in velocity. `coupling` takes angular to linear.
struct Mobility {
  linear: mat3x3f,
  coupling: mat3x3f,
  angular: mat3x3f,
}

struct Body {
  // A point p of the obstacle, where the scene has it, is now at centre + rotatedBy(orientation, p - home).
  centre: vec3f,
  orientation: vec4f,
  // Since it started, as whole seconds and a fraction. Its motor goes by this.
  age: vec2f,
  velocity: Twist,
  // The velocity of the move that the particles' prediction goes by. Snapshots keep it, and all that is above it.
  moving: Twist,

  // Where a hand draws it to, if w is 1.
  hand: vec4f,
  home: vec3f,
  free: u32,
  // Where `Solids` has it at home, and its place there, counting boxes and spheres and then meshes.
  anchor: vec3f,
  place: u32,
  ownRotation: vec4f,
  inertia: mat3x3f,
  mass: f32,
  // What it weighs while it is held, so that the hand is stronger than the fluid.
  heldMass: f32,
  // No point of it is further from its centre.
  size: f32,

  // The rest lasts for one step.
  timeStep: f32,
  // What gravity adds to its velocity, and what its contacts add once the move is made.
  fall: vec3f,
  rebound: Twist,
  inertiaInStep: mat3x3f,
  // It allows for the `layer`, and is zero unless the body is free.
  mobility: Mobility,
  // The inertia of the fluid that must give way to it at once, and its velocity as that fluid was last shown it.
  layer: Mobility,
  unpushed: Twist,
  // The fluid's impulse so far.
  felt: Twist,
}

fn respond(mobility: Mobility, impulse: Twist) -> Twist {
  return Twist(
    mobility.linear * impulse.linear + mobility.coupling * impulse.angular,
    impulse.linear * mobility.coupling + mobility.angular * impulse.angular,
  );
}

fn velocityAt(twist: Twist, arm: vec3f) -> vec3f {
  return twist.linear + cross(twist.angular, arm);
}

fn sumOf(a: Twist, b: Twist) -> Twist {
  return Twist(a.linear + b.linear, a.angular + b.angular);
}

fn differenceOf(a: Twist, b: Twist) -> Twist {
  return Twist(a.linear - b.linear, a.angular - b.angular);
}
