// The tank, and the obstacles and drains in it. Lengths are in metres.

// A box with rounded edges, which covers both shapes: a sphere has no half size, and a box no radius.
struct Obstacle {
  center: vec3f,
  radius: f32,
  halfSize: vec3f,
  // How far inside its surface the fluid's pressure takes that to be.
  inset: f32,
  // How far `center` is from the box's own, where a face has been moved behind a wall.
  stretch: vec3f,
  // How far its centre moves in this step.
  stride: vec3f,
  // Quaternions: from its own axes to the tank's, and what this step adds to that.
  orientation: vec4f,
  turn: vec4f,
}

// A mesh's distance field. `table` and `samples` are the words of `fields` at which those begin.
struct MeshField {
  origin: vec3f,
  table: u32,
  bricks: vec3u,
  samples: u32,
  // As an obstacle's, with `origin` for the centre.
  stride: vec3f,
  inset: f32,
  orientation: vec4f,
  turn: vec4f,
}

// How the tank moves at the start of this step, along its own axes.
struct TankFrame {
  gravity: vec3f,              // less the pivot's acceleration, m/s²
  pivot: vec3f,
  angularVelocity: vec3f,      // rad/s
  angularAcceleration: vec3f,  // rad/s²
}

struct Drain {
  low: vec3f,
  high: vec3f,
}

// What the fluid knows of a free body, beside its shape and stride.
struct ShownBody {
  // Of mass.
  centre: vec3f,
  // Among the scene's obstacles, or NOT_FREE.
  index: u32,
  // What has been added to its stride and turn since the particles' moves were predicted, m and rad.
  nudge: vec3f,
  size: f32,
  twist: vec3f,
  mass: f32,
}

const NOT_FREE = 0xffffffffu;

// A slice of the tank across one axis: the obstacles that begin in or before it, and those that end in or after it.
struct Slab {
  begun: vec4u,
  unended: vec4u,
}

struct Solids {
  tankSize: vec3f,
  obstacleCount: u32,
  obstacles: array<Obstacle, MOST_OBSTACLES>,
  drains: array<Drain, MOST_DRAINS>,
  meshes: array<MeshField, MOST_OBSTACLES>,
  drainCount: u32,
  meshCount: u32,
  fieldCell: f32,
  fieldReach: f32,
  tank: TankFrame,
  // In this submission.
  stepsTaken: u32,
  // Only the GPU writes the rest; see nearby.wgsl.
  free: vec4u,
  bodies: array<ShownBody, MOST_OBSTACLES>,
  slabs: array<Slab, SLABS_IN_ALL>,
}

@group(0) @binding(0) var<uniform> solids: Solids;

struct Surface {
  normal: vec3f,
  // Negative inside.
  distance: f32,
}

fn rotatedBy(rotation: vec4f, vector: vec3f) -> vec3f {
  let twice = 2.0 * cross(rotation.xyz, vector);
  return vector + rotation.w * twice + cross(rotation.xyz, twice);
}

fn unrotatedBy(rotation: vec4f, vector: vec3f) -> vec3f {
  return rotatedBy(vec4f(-rotation.xyz, rotation.w), vector);
}

fn toOwnAxes(obstacle: Obstacle, vector: vec3f) -> vec3f {
  if (OBSTACLES_TURN) { return unrotatedBy(obstacle.orientation, vector); }
  return vector;
}

fn toTankAxes(obstacle: Obstacle, vector: vec3f) -> vec3f {
  if (OBSTACLES_TURN) { return rotatedBy(obstacle.orientation, vector); }
  return vector;
}

fn nearestSurface(obstacle: Obstacle, position: vec3f) -> Surface {
  let fromCenter = toOwnAxes(obstacle, position - obstacle.center);
  let side = select(vec3f(1.0), vec3f(-1.0), fromCenter < vec3f());
  let beyond = abs(fromCenter) - obstacle.halfSize;
  let outside = max(beyond, vec3f());
  let gap = length(outside);
  if (gap > 0.0) { return Surface(toTankAxes(obstacle, side * outside / gap), gap - obstacle.radius); }

  let shallowest = max(beyond.x, max(beyond.y, beyond.z));
  var axis = vec3f(0.0, 0.0, 1.0);
  if (beyond.x == shallowest) { axis = vec3f(1.0, 0.0, 0.0); }
  if (beyond.y == shallowest) { axis = vec3f(0.0, 1.0, 0.0); }
  return Surface(toTankAxes(obstacle, side * axis), shallowest - obstacle.radius);
}

// How far an obstacle's material at a point moves in each step.
fn strideAt(obstacle: Obstacle, position: vec3f) -> vec3f {
  if (!OBSTACLES_TURN) { return obstacle.stride; }
  let arm = position - obstacle.center;
  return obstacle.stride + arm - unrotatedBy(obstacle.turn, arm);
}

fn insideTank(position: vec3f, clearance: f32) -> vec3f {
  let margin = min(vec3f(clearance), 0.5 * solids.tankSize);
  return clamp(position, margin, solids.tankSize - margin);
}

// Where a wall keeps a particle from leaving a sphere straight out, it slides along the wall. If that fails too, as it
// can in a corner, it leaves towards the middle of the tank.
fn outOfWedge(sphere: Obstacle, position: vec3f, clearance: f32) -> vec3f {
  let inwards = 0.5 * solids.tankSize - position + 1e-3 * clearance;
  let fromCenter = position - sphere.center;
  let reach = sphere.radius + clearance;
  let ahead = position + 1e-2 * clearance * sign(fromCenter);
  var direction = select(vec3f(), fromCenter, insideTank(ahead, clearance) == ahead) + 1e-4 * inwards;
  var exit = position;
  for (var tries = 0; tries < 2 && distance(exit, sphere.center) < sphere.radius; tries++) {
    let along = dot(fromCenter, normalize(direction));
    let travel = sqrt(along * along + reach * reach - dot(fromCenter, fromCenter)) - along;
    exit = insideTank(position + travel * normalize(direction), clearance);
    direction = inwards;
  }
  return exit;
}

// Where a wall undoes part of a push by a slanting face, the particle slides along the wall for the rest.
fn slidIntoTank(pushed: vec3f, normal: vec3f, clearance: f32) -> vec3f {
  let held = insideTank(pushed, clearance);
  let along = select(vec3f(), normal, held == pushed);
  return insideTank(held + along * (dot(pushed - held, normal) / max(dot(along, along), 0.1)), clearance);
}

// If a wall or another solid has pushed a particle from `origin` past the middle of a box, it leaves by the face it came in.
fn outOfTurnedBox(box: Obstacle, origin: vec3f, position: vec3f, clearance: f32) -> vec3f {
  var surface = nearestSurface(box, position);
  let first = nearestSurface(box, origin);
  if (dot(first.normal, surface.normal) < -0.99) {
    surface = Surface(first.normal, first.distance + dot(first.normal, position - origin));
  }
  return slidIntoTank(position + surface.normal * max(clearance - surface.distance, 0.0), surface.normal, clearance);
}

// The nearest place that is `clearance` away from the walls, boxes and spheres. Where solids meet, the tank has the last word.
fn outsideSolids(position: vec3f, clearance: f32) -> vec3f {
  var freed = insideTank(position, clearance);
  // One solid may push it into another.
  let near = nearby(freed, 4.0 * clearance);
  if (HAS_OBSTACLES) {
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      let obstacle = solids.obstacles[k];
      if (OBSTACLES_TURN && obstacle.radius == 0.0) {
        freed = outOfTurnedBox(obstacle, position, freed, clearance);
        continue;
      }
      let surface = nearestSurface(obstacle, freed);
      freed = insideTank(freed + surface.normal * max(clearance - surface.distance, 0.0), clearance);
      if (distance(freed, obstacle.center) < obstacle.radius) { freed = outOfWedge(obstacle, freed, clearance); }
    }
  }
  return freed;
}

// A move that would cross the middle of a thin box ends short of it instead, or it would be let out on the far side.
fn shortOfThinBoxes(start: vec3f, wanted: vec3f) -> vec3f {
  var end = wanted;
  let near = nearbyWay(start, wanted, 0.0);
  if (HAS_OBSTACLES) {
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      let box = solids.obstacles[k];
      let before = toOwnAxes(box, start - box.center);
      let after = toOwnAxes(box, end - box.center);
      let crosses = (before * after <= vec3f()) & (abs(before) > box.halfSize);
      if (!any(crosses)) { continue; }
      let part = select(vec3f(), before / (before - after), crosses);
      let crossing = mix(before, after, max(part.x, max(part.y, part.z)));
      if (!all(abs(crossing) < box.halfSize)) { continue; }
      let short = 0.5 * (before + sign(before) * box.halfSize);
      if (OBSTACLES_TURN) {
        end = box.center + toTankAxes(box, select(after, short, crosses));
      } else {
        end = select(end, box.center + short, crosses);
      }
    }
  }
  return end;
}
