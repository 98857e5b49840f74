// In place of show.wgsl, where the velocity pass applies tension and confinement itself.

const APPLIES_FORCES = true;

fn showStress(i: u32, point: vec2u, vorticity: vec3f, inward: vec3f) {}
