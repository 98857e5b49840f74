// Mesh obstacles, as the distance fields described in field.ts. Lengths are in metres.

@group(0) @binding(0) var fields: texture_2d<f32>;

fn fieldWord(index: u32) -> f32 {
  return textureLoad(fields, vec2u(index % FIELD_WIDTH, index / FIELD_WIDTH), 0).x;
}

// The four samples of a cell's face across z.
fn faceFrom(first: u32) -> vec4f {
  return vec4f(fieldWord(first), fieldWord(first + 1u), fieldWord(first + BRICK), fieldWord(first + BRICK + 1u));
}

// The normal is the exact gradient of the interpolated distance, so its length is only near 1.
fn meshSurface(mesh: MeshField, position: vec3f) -> Surface {
  const CELLS = BRICK - 1u;
  var place = (position - mesh.origin) / solids.fieldCell;
  if (MESHES_TURN) { place = unrotatedBy(mesh.orientation, place); }
  if (!all((place >= vec3f()) & (place < vec3f(mesh.bricks * CELLS)))) { return Surface(vec3f(), solids.fieldReach); }
  let cell = vec3u(place);
  let brick = cell / CELLS;
  let slot = fieldWord(mesh.table + brick.x + mesh.bricks.x * (brick.y + mesh.bricks.y * brick.z));
  if (slot < 0.0) { return Surface(vec3f(), select(1.0, -1.0, slot == INSIDE) * solids.fieldReach); }

  let first = mesh.samples + dot(vec4u(cell % CELLS, u32(slot)), vec4u(1u, BRICK, BRICK * BRICK, BRICK * BRICK * BRICK));
  let part = fract(place);
  let near = faceFrom(first);
  let alongZ = faceFrom(first + BRICK * BRICK) - near;
  let face = near + part.z * alongZ;
  let edge = mix(face.xy, face.zw, part.y);
  let alongY = face.zw - face.xy;
  let edgeAlongZ = mix(alongZ.xy, alongZ.zw, part.y);
  var slopes = vec3f(edge.y - edge.x, mix(alongY.x, alongY.y, part.x), mix(edgeAlongZ.x, edgeAlongZ.y, part.x));
  if (MESHES_TURN) { slopes = rotatedBy(mesh.orientation, slopes); }
  return Surface(slopes / solids.fieldCell, mix(edge.x, edge.y, part.x));
}

// How far a mesh's material at a point moves in each step.
fn meshStrideAt(mesh: MeshField, position: vec3f) -> vec3f {
  if (!MESHES_TURN) { return mesh.stride; }
  let arm = position - mesh.origin;
  return mesh.stride + arm - unrotatedBy(mesh.turn, arm);
}

fn nearestMesh(position: vec3f) -> Surface {
  var nearest = Surface(vec3f(), solids.fieldReach);
  let near = nearby(position, 0.0);
  for (var k = nextMesh(near, 0u); k < solids.meshCount; k = nextMesh(near, k + 1u)) {
    let surface = meshSurface(solids.meshes[k], position);
    if (surface.distance < nearest.distance) { nearest = surface; }
  }
  return nearest;
}

// Where a particle would be if it had kept its place beside a box or a mesh that has just moved, and may have passed it.
fn carriedByMeshes(position: vec3f, clearance: f32) -> vec3f {
  var carried = position;
  let near = nearby(position, 2.0 * clearance);
  if (BOXES_MOVE) {
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      let box = solids.obstacles[k];
      let step = strideAt(box, position + strideAt(box, position));
      let stride = length(step);
      let surface = nearestSurface(box, position + step);
      if (box.radius == 0.0 && stride > 0.0 && surface.distance < clearance + stride) {
        carried = position + step;
        if (OBSTACLES_TURN) { carried = slidIntoTank(carried, surface.normal, clearance); }
      }
    }
  }
  if (HAS_MESHES) {
    for (var k = nextMesh(near, 0u); k < solids.meshCount; k = nextMesh(near, k + 1u)) {
      let mesh = solids.meshes[k];
      let step = meshStrideAt(mesh, position + meshStrideAt(mesh, position));
      let stride = length(step);
      if (stride == 0.0) { continue; }
      let surface = meshSurface(mesh, position + step);
      if (surface.distance < clearance + 2.0 * stride) { carried = slidIntoTank(position + step, surface.normal, clearance); }
    }
  }
  return carried;
}

// Enough for several spacings along a surface. A faster particle stops short.
const MOST_HOPS = 16;

// The part of the clearance that a particle never enters. On a sheet the field reads up to 0.56 of the clearance.
const CORE = 0.83;

// Where a particle gets to on its way from `start` to `wanted`. It slides along meshes, in hops too short to cross the
// core of one, so that even a sheet with no thickness stops it.
fn reached(start: vec3f, wanted: vec3f, clearance: f32) -> vec3f {
  if (HAS_BODIES && nextNear(nearbyWay(start, wanted, 4.0 * clearance), 0u) >= solids.obstacleCount + solids.meshCount) {
    return insideTank(wanted, clearance);
  }
  var goal = wanted;
  // A slanting box may lie between a place beyond a wall and the nearest one in the tank.
  if (OBSTACLES_TURN) { goal = insideTank(goal, clearance); }
  goal = outsideSolids(shortOfThinBoxes(start, goal), clearance);
  if (!HAS_MESHES) { return goal; }

  var position = start;
  var surface = nearestMesh(start);
  var caution = 1.0;
  for (var hops = 0; hops < MOST_HOPS; hops++) {
    let room = surface.distance - clearance;
    let way = distance(position, goal);
    if (way <= room) { return goal; }
    let longest = caution * max(room, clearance);
    let unhindered = mix(position, goal, longest / max(way, longest));
    let normal = surface.normal / max(length(surface.normal), 1e-3);
    let trial = insideTank(unhindered + normal * max(-room - dot(normal, unhindered - position), 0.0), clearance);

    let ahead = nearestMesh(trial);
    if (ahead.distance < min(surface.distance, CORE * clearance)) {
      caution *= 0.5;
      continue;
    }
    goal = insideTank(goal + trial - unhindered, clearance);
    position = trial;
    surface = ahead;
    if (way <= longest) { break; }
  }
  return position;
}
