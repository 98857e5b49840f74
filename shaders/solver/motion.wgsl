// What neighbours see of a particle in the velocity pass: its point, then its velocity and swirl as four f16, in units of
// the scene's speed and the radius.

fn motionOf(point: vec2u, velocity: vec3f, swirl: f32) -> vec4u {
  let values = clamp(vec4f(velocity, swirl * physics.radius) / physics.speed, vec4f(-65504.0), vec4f(65504.0));
  return vec4u(point, pack2x16float(values.xy), pack2x16float(values.zw));
}

fn velocityAndSwirlIn(motion: vec4u) -> vec4f {
  return vec4f(unpack2x16float(motion.z), unpack2x16float(motion.w));
}
