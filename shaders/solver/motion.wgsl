// What neighbours see of a particle in the velocity pass: its point, with its normal in the spare bits, and then its
// velocity and swirl as four f16, in units of the scene's speed and the radius.

fn motionOf(particle: Particle) -> vec4u {
  let point = pointWithFluid(particle.position, particle.marks);
  let values = clamp(vec4f(particle.velocity, particle.swirl * physics.radius) / physics.speed, vec4f(-65504.0), vec4f(65504.0));
  return vec4u(point.x, (point.y & HIGH_HALF) | (particle.normal & LOW_HALF), pack2x16float(values.xy), pack2x16float(values.zw));
}

fn velocityAndSwirlIn(motion: vec4u) -> vec4f {
  return vec4f(unpack2x16float(motion.z), unpack2x16float(motion.w));
}

// Five signed bits for each axis: about as fine as thirty neighbours can tell a direction.
fn packNormal(normal: vec3f) -> u32 {
  let bits = bitcast<vec3u>(vec3i(round(15.0 * normal))) & vec3u(31u);
  return bits.x | (bits.y << 5u) | (bits.z << 10u);
}

fn normalIn(motion: vec4u) -> vec3f {
  let atTop = (motion.y * vec3u(1u << 27u, 1u << 22u, 1u << 17u)) & vec3u(31u << 27u);
  return vec3f(bitcast<vec3i>(atTop)) * (1.0 / f32(15u << 27u));
}
