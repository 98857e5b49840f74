// Rotations, and the inverses of inertias.

// `b` and then `a`.
fn composed(a: vec4f, b: vec4f) -> vec4f {
  return vec4f(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

fn reversed(rotation: vec4f) -> vec4f {
  return vec4f(-rotation.xyz, rotation.w);
}

// About a vector, by its length in radians. WGSL's sine may be wrong by 2⁻¹¹, which is all of a small angle.
fn turnBy(angle: vec3f) -> vec4f {
  let square = min(dot(angle, angle), 4.0);
  return normalize(vec4f(angle * (0.5 + square * (1.0 / 24.0 + square / 240.0)), 1.0));
}

// For the turn of one step.
fn angleOf(turn: vec4f) -> vec3f {
  let tangent = turn.xyz / turn.w;
  return 2.0 * tangent / sqrt(1.0 + (2.0 / 3.0) * dot(tangent, tangent));
}

struct Pose {
  centre: vec3f,
  orientation: vec4f,
}

fn poseAfter(centre: vec3f, orientation: vec4f, velocity: Twist, time: f32) -> Pose {
  return Pose(centre + velocity.linear * time, normalize(composed(turnBy(velocity.angular * time), orientation)));
}

fn axesOf(rotation: vec4f) -> mat3x3f {
  return mat3x3f(rotatedBy(rotation, vec3f(1, 0, 0)), rotatedBy(rotation, vec3f(0, 1, 0)), rotatedBy(rotation, vec3f(0, 0, 1)));
}

fn diagonalOf(value: f32) -> mat3x3f {
  return mat3x3f(value, 0, 0, 0, value, 0, 0, 0, value);
}

fn traceOf(matrix: mat3x3f) -> f32 {
  return matrix[0].x + matrix[1].y + matrix[2].z;
}

// For a symmetric matrix. It is scaled first, since the cube of a small body's inertia would underflow.
fn inverseOf(matrix: mat3x3f) -> mat3x3f {
  let scale = 1.0 / traceOf(matrix);
  let unit = matrix * scale;
  let cofactors = mat3x3f(cross(unit[1], unit[2]), cross(unit[2], unit[0]), cross(unit[0], unit[1]));
  return cofactors * (scale / dot(unit[0], cofactors[0]));
}

// The inverse of a body's inertia and a layer's together, by Schur's complement.
fn mobilityOf(mass: f32, inertia: mat3x3f, layer: Mobility) -> Mobility {
  let linear = inverseOf(diagonalOf(mass) + layer.linear);
  let mixed = linear * layer.coupling;
  let angular = inverseOf(inertia + layer.angular - transpose(layer.coupling) * mixed);
  return Mobility(linear + mixed * angular * transpose(mixed), mixed * angular * -1.0, angular);
}
