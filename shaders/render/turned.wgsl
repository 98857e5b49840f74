fn turned(quaternion: vec4f, direction: vec3f) -> vec3f {
  let twice = 2.0 * cross(quaternion.xyz, direction);
  return direction + quaternion.w * twice + cross(quaternion.xyz, twice);
}
