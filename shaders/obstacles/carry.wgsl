// Moves the obstacles on by one step. It binds their uniform as storage.

@group(0) @binding(0) var<storage, read_write> movingSolids: Solids;

@compute @workgroup_size(WORKGROUP_SIZE)
fn carry(thread: Thread) {
  let k = threadIndex(thread);
  if (k < movingSolids.obstacleCount) { movingSolids.obstacles[k].center += movingSolids.obstacles[k].stride; }
  if (k < movingSolids.meshCount) { movingSolids.meshes[k].origin += movingSolids.meshes[k].stride; }
}
