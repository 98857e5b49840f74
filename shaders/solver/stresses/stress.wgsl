// What the velocity pass has found of a particle, for its neighbours in forces.wgsl. After the point come the vorticity
// as three f16, and the gradient of the fluid's indicator as three signed 10-bit numbers.

struct Stress {
  vorticity: vec3f,  // in units of the scene's speed and the radius
  inward: vec3f,     // per radius
}

const INWARD_UNITS = 200.0;

fn sampleOfStress(point: vec2u, stress: Stress) -> vec4u {
  let vorticity = clamp(stress.vorticity, vec3f(-65504.0), vec3f(65504.0));
  let inward = bitcast<vec3u>(clamp(vec3i(round(INWARD_UNITS * stress.inward)), vec3i(-511), vec3i(511))) & vec3u(1023u);
  let last = pack2x16float(vec2f(vorticity.z, 0.0));
  return vec4u(point.x, (point.y & HIGH_HALF) | last, pack2x16float(vorticity.xy), dot(inward, vec3u(1u, 1u << 10u, 1u << 20u)));
}

fn stressIn(sample: vec4u) -> Stress {
  let inward = bitcast<vec3i>(vec3u(sample.w) << vec3u(22u, 12u, 2u)) >> vec3u(22u);
  return Stress(vec3f(unpack2x16float(sample.z), unpack2x16float(sample.y & LOW_HALF).x), vec3f(inward) / INWARD_UNITS);
}
