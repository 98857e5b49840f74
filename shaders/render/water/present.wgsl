// Copies the picture to the screen, and blends along jagged edges in the manner of FXAA (Lottes 2009).

@group(0) @binding(0) var picture: texture_2d<f32>;

fn pictureAt(pixel: vec2f) -> vec3f {
  return textureSampleLevel(picture, bilinear, pixel / frame.size, 0.0).rgb;
}

@fragment
fn presented(screen: Screen) -> @location(0) vec4f {
  let pixel = screen.pixel.xy;
  var colour = texelAt(picture, pixel).rgb;
  let falling = texelAt(picture, pixel + 1.0).g - texelAt(picture, pixel - 1.0).g;
  let rising = texelAt(picture, pixel + vec2f(1.0, -1.0)).g - texelAt(picture, pixel - vec2f(1.0, -1.0)).g;
  let edge = vec2f(rising - falling, falling + rising);
  if (length(edge) > 0.06) {
    let along = normalize(edge);
    colour = 0.25 * (pictureAt(pixel + 0.5 * along) + pictureAt(pixel - 0.5 * along)
      + pictureAt(pixel + 1.4 * along) + pictureAt(pixel - 1.4 * along));
  }
  // Noise of one level hides the bands in dark gradients.
  let noise = randomOf(u32(pixel.x) + (u32(pixel.y) << 16u)).x - 0.5;
  return vec4f(colour + 0.98 * noise / 255.0, 1.0);
}
