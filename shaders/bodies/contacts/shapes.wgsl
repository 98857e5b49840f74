// The obstacles as contacts see them, in the order of the scene, and then the tank's six walls. SI units.

const BOX = 0u;
const SPHERE = 1u;
const SOLID = 2u;
const SHEET = 3u;
const WALL = 4u;

const NO_JOINT = 0u;
const HINGE = 1u;
const SLIDER = 2u;
const BALL = 3u;

// Where the scene has its body. Angles are in radians.
struct Joint {
  pivot: vec3f,
  kind: u32,
  axis: vec3f,
  // A joint to the tank leads to a wall.
  other: u32,
  limits: vec2f,
  limited: u32,
  // The greatest torque or force of its motor.
  strength: f32,
  // The motor's part of `motorRows`, which hold positions or else speeds, and which repeat if the period is not 0.
  firstRow: u32,
  rowCount: u32,
  positions: u32,
  period: f32,
}

// In its own frame it lies within `half` + `radius` of the origin. A wall is solid below y = 0.
struct Shape {
  // Where the scene has that frame.
  origin: vec3f,
  kind: u32,
  rotation: vec4f,
  half: vec3f,
  radius: f32,
  // Turning about its centre of mass moves its surface no faster than a point this far out.
  lever: f32,
  // The radius of the probes with which it meets a mesh, and the most that its own may be sunk into it.
  skin: f32,
  depth: f32,
  // Negative if the scene gives none.
  friction: f32,
  restitution: f32,
  // Its part of `probes`, which begins with its corners.
  firstProbe: u32,
  cornerCount: u32,
  probeCount: u32,
  // Where its part of `bvhNodes` and of `bvhTriangles` begins.
  tree: vec2i,
  joint: Joint,
}

struct Shapes {
  obstacleCount: u32,
  // How far the fluid may move a body in a step, beyond where its velocity would take it.
  margin: f32,
  // A contact's force is remembered up to this, so that a blow or a crush does not last into the next step.
  mostForce: f32,
  list: array<Shape, MOST_SHAPES>,
}

@group(0) @binding(0) var<storage> shapes: Shapes;
@group(0) @binding(1) var<storage, read_write> bodies: array<Body>;

// A shape at the start of the move.
struct Placed {
  index: u32,
  kind: u32,
  free: bool,
  origin: vec3f,
  axes: mat3x3f,
  half: vec3f,
  radius: f32,
  centre: vec3f,
  orientation: vec4f,
  home: vec3f,
  velocity: Twist,
  fall: vec3f,
}

fn placed(index: u32) -> Placed {
  var own = Placed();
  own.index = index;
  own.kind = shapes.list[index].kind;
  own.half = shapes.list[index].half;
  own.radius = shapes.list[index].radius;
  own.orientation = vec4f(0, 0, 0, 1);
  if (own.kind != WALL) {
    own.free = bodies[index].free != 0u;
    own.centre = bodies[index].centre;
    own.orientation = bodies[index].orientation;
    own.home = bodies[index].home;
    own.velocity = bodies[index].velocity;
    own.fall = select(vec3f(), bodies[index].fall, own.free);
  }
  own.origin = own.centre + rotatedBy(own.orientation, shapes.list[index].origin - own.home);
  own.axes = axesOf(composed(own.orientation, shapes.list[index].rotation));
  return own;
}

fn timeStep() -> f32 {
  return bodies[0].timeStep;
}

fn inFrameOf(shape: Placed, point: vec3f) -> vec3f {
  return (point - shape.origin) * shape.axes;
}

// Of the sphere about its origin that holds it.
fn boundOf(shape: Placed) -> f32 {
  return length(shape.half) + shape.radius;
}

// How far its bounding box reaches from its origin along a unit vector.
fn reachAlong(shape: Placed, direction: vec3f) -> f32 {
  return dot(abs(direction * shape.axes), shape.half) + shape.radius;
}

// Half the size of the box around a turned one.
fn extentOf(axes: mat3x3f, half: vec3f) -> vec3f {
  return abs(axes[0]) * half.x + abs(axes[1]) * half.y + abs(axes[2]) * half.z;
}

// Of a box about the origin.
fn boxSurface(half: vec3f, point: vec3f) -> Surface {
  let side = select(vec3f(1.0), vec3f(-1.0), point < vec3f());
  let beyond = abs(point) - half;
  let outside = max(beyond, vec3f());
  let gap = length(outside);
  if (gap > 0.0) { return Surface(side * outside / gap, gap); }
  let axis = greatestAxis(beyond);
  return Surface(side * axis, dot(beyond, axis));
}

// Of equals it takes y, so that a body in the very middle of another leaves upwards.
fn greatestAxis(parts: vec3f) -> vec3f {
  if (parts.y >= max(parts.x, parts.z)) { return vec3f(0, 1, 0); }
  return select(vec3f(0, 0, 1), vec3f(1, 0, 0), parts.x >= parts.z);
}

// Two shapes may overlap by this part of their skin, so that rounding does not stir them.
const SLOP = 0.05;

fn skinBetween(a: u32, b: u32) -> f32 {
  return min(shapes.list[a].skin, shapes.list[b].skin);
}

// The velocity of one body as the other sees it, at the first's centre, which is `offset` from the other's.
fn relativeTo(own: Twist, other: Twist, offset: vec3f) -> Twist {
  return Twist(own.linear - velocityAt(other, offset), own.angular - other.angular);
}
