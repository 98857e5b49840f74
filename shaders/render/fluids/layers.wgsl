// A `Layer` of several fluids.
struct Layers {
  @location(0) body: vec4f,
  @location(1) face: vec4f,
  // Four strata from front to back: each one's fluid, plus half the share of the thickness that lies before its end.
  @location(2) strata: vec4f,
}
