// Symmetric 3 × 3 matrices.

struct Symmetric {
  diagonal: vec3f,
  // yz, zx and xy.
  across: vec3f,
}

fn plus(a: Symmetric, b: Symmetric) -> Symmetric {
  return Symmetric(a.diagonal + b.diagonal, a.across + b.across);
}

fn scaled(matrix: Symmetric, factor: f32) -> Symmetric {
  return Symmetric(factor * matrix.diagonal, factor * matrix.across);
}

fn times(matrix: Symmetric, vector: vec3f) -> vec3f {
  return matrix.diagonal * vector + matrix.across.zxy * vector.yzx + matrix.across.yzx * vector.zxy;
}

// The symmetric part of a ⊗ b.
fn outer(a: vec3f, b: vec3f) -> Symmetric {
  return Symmetric(a * b, 0.5 * (a.yzx * b.zxy + a.zxy * b.yzx));
}

// The trace of the product.
fn contracted(a: Symmetric, b: Symmetric) -> f32 {
  return dot(a.diagonal, b.diagonal) + 2.0 * dot(a.across, b.across);
}

// The inverse times the determinant.
fn adjugate(matrix: Symmetric) -> Symmetric {
  let d = matrix.diagonal;
  let a = matrix.across;
  return Symmetric(d.yzx * d.zxy - a * a, a.yzx * a.zxy - d * a);
}

// Ten bits for each, from -2 to 2.
fn packTriple(values: vec3f) -> u32 {
  return dot(vec3u(clamp(round(256.0 * values) + 512.0, vec3f(), vec3f(1023.0))), vec3u(1u, 1u << 10u, 1u << 20u));
}

fn tripleIn(word: u32) -> vec3f {
  let fields = vec3i(vec3u(word) & vec3u(1023u, 1023u << 10u, 1023u << 20u));
  return vec3f(fields) * vec3f(0x1p-8, 0x1p-18, 0x1p-28) - 2.0;
}

// For a matrix near the identity.
fn packMatrix(matrix: Symmetric) -> vec2u {
  return vec2u(packTriple(matrix.diagonal - 1.0), packTriple(matrix.across));
}

fn matrixIn(words: vec2u) -> Symmetric {
  return Symmetric(tripleIn(words.x) + 1.0, tripleIn(words.y));
}
