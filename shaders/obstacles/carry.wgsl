// Moves the tank and the obstacles on by one step. It binds their uniform as storage, and runs as one workgroup.

@group(0) @binding(0) var<storage, read_write> movingSolids: Solids;
// For each step of the submission in turn. A solid has its place before the step, and its orientation after it.
@group(0) @binding(1) var<storage> obstacleCourse: array<Obstacle>;
@group(0) @binding(2) var<storage> meshCourse: array<MeshField>;
@group(0) @binding(3) var<storage> tankCourse: array<TankFrame>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn carry(thread: Thread) {
  let k = threadIndex(thread);
  let taken = movingSolids.stepsTaken;
  storageBarrier();
  if (k < movingSolids.obstacleCount) {
    var obstacle = obstacleCourse[taken * movingSolids.obstacleCount + k];
    obstacle.center += obstacle.stride;
    movingSolids.obstacles[k] = obstacle;
  }
  if (k < movingSolids.meshCount) {
    var mesh = meshCourse[taken * movingSolids.meshCount + k];
    mesh.origin += mesh.stride;
    movingSolids.meshes[k] = mesh;
  }
  if (k == 0u) {
    movingSolids.tank = tankCourse[min(taken, arrayLength(&tankCourse) - 1u)];
    movingSolids.stepsTaken = taken + 1u;
  }
}
