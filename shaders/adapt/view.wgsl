struct View {
  viewMatrix: mat4x4f,
  projection: mat4x4f,
  inverseProjection: mat4x4f,
  // Importance falls from 1 at `near` to 0 at `far`, in metres from the camera (DTC) or the visible surface (DTVS).
  near: f32,
  far: f32,
}

@group(0) @binding(0) var<uniform> view: View;

fn importanceAt(distance: f32) -> f32 {
  return saturate((view.far - distance) / (view.far - view.near));
}

fn inViewSpace(position: vec3f) -> vec4f {
  return view.viewMatrix * vec4f(position, 1.0);
}
