// In place of feel.wgsl, while loads are not measured.

fn feel(solid: u32, position: vec3f, gained: vec3f) {}
fn feelPush(position: vec3f, multiplier: f32) {}
fn feelShear(position: vec3f, gained: vec3f) {}
fn feelDeflection(start: vec3f, position: vec3f, moved: vec3f) {}
