// In place of interface.wgsl, with one fluid.

fn pushBetween(own: u32, other: u32, offset: vec3f) -> f32 { return 1.0; }
