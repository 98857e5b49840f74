// Makes the velocity pass leave tension and confinement to forces.wgsl.

const APPLIES_FORCES = false;

@group(0) @binding(0) var<storage, read_write> nextSamples: array<vec4u>;

fn showStress(i: u32, point: vec2u, vorticity: vec3f, inward: vec3f) {
  nextSamples[i] = sampleOfStress(point, Stress(vorticity, inward));
}
