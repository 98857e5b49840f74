// What a pixel shows of the fluid, in the view space of a three.js camera. A material lights it there.

struct Placing {
  // From the tank to that space. It may stretch or mirror, so normals have a matrix of their own.
  toCamera: mat4x4f,
  normalToCamera: mat4x4f,
  // The colours of each fluid's beads, from rest to the top speed in m/s.
  stops: array<mat4x4f, 4>,
  topSpeed: f32,
}

@group(0) @binding(0) var<uniform> placing: Placing;

struct Layer {
  // z, and then a bead's colour or a liquid's thickness in reaches, bubbles and foam.
  @location(0) body: vec4f,
  // The normal, and the share of the pixel that is covered.
  @location(1) face: vec4f,
}

fn layerAt(pixel: vec2f, depth: f32, normal: vec3f, amounts: vec3f, cover: f32) -> Layer {
  let z = (placing.toCamera * vec4f(pointAt(pixel, depth), 1.0)).z;
  return Layer(vec4f(z, amounts), vec4f(normalize((placing.normalToCamera * vec4f(normal, 0.0)).xyz), cover));
}
