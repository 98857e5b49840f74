/** Each word, and its meaning for someone who has not read the papers. */
const TERMS: [term: string, meaning: string, spelling?: RegExp][] = [
  ['Density error', 'How far the fluid is squeezed, on average. Real water is not squeezed at all.'],
  ['At surface', 'The density error of just the particles that can be seen.'],
  ['Baseline', 'The one that the others are measured against.'],
  ['95% interval', 'Where the true figure very likely lies. More repeats narrow it.'],
  ['p95, p99', 'The time that 95 and 99 in 100 frames stay under.', /\bp95\b/],
  ['Particle-step', 'One particle, moved on by one time step.', /particle-step/],
  ['Iterations', 'How often in a step the solver pushes crowded particles apart.'],
  ['Fixed', 'Every particle gets this many iterations.', /\bFixed \d/],
  ['APBF', 'Adaptive PBF, which gives each particle as many iterations as the view calls for.'],
  ['DTC', 'Distance to camera: particles near the camera get the most iterations.'],
  ['DTVS', 'Distance to visible surface: particles that can be seen get the most iterations.'],
  ['PBF', 'Position-based fluids, which take long steps and then correct the positions.'],
  ['WCSPH', 'Weakly compressible smoothed particle hydrodynamics: the classic method, in short steps.'],
  ['Coarse level', 'A first solve of the pressure on a grid, which allows longer steps.'],
  ['Workgroup', 'Threads of the GPU that run together and share memory.', /workgroup/i],
  ['Support', 'How far particles feel each other, in particle spacings.', /\bSupport \d|solver\.support/],
  ['grid', 'Searches the cells around a particle again in every pass.'],
  ['lists', 'Searches once in a step, and keeps a list of neighbours for each particle.'],
  ['compressed', 'Keeps one short list for each 64 particles.'],
  ['fenns', 'Searches a tile of cells at a time, in the memory that a workgroup shares.'],
  ['claws', 'Like fenns, but reads rows of cells as one, balances the load, and visits each pair once.'],
  ['Rows, Morton, Hilbert', 'Orders of the cells in memory: row by row, or along a winding curve.', /morton|hilbert/],
  ['Idle lanes', 'The share of the GPU’s threads that wait for others.'],
  ['Atomics', 'Updates of a number that threads share, at which they must take turns.'],
  ['Barriers', 'Points at which a workgroup’s threads wait for each other.'],
  ['Dispatches', 'Launches of a shader.'],
  ['BVH', 'Bounding volume hierarchy: a tree of boxes that finds a mesh’s triangles quickly.', /SAH cost/],
  ['Bake', 'Working out the distance to a mesh all around it, so that the fluid can hit it.'],
  ['SAH cost', 'How many of a tree’s boxes a random ray meets. Less makes for quicker searches.'],
  ['lbvh', 'Builds the tree in one go, from triangles sorted along a curve.'],
  ['ploc', 'Builds the tree by merging the nearest boxes, round after round.'],
];

/** The terms that occur in some texts, with their meanings. */
export function termsIn(texts: readonly string[]): [term: string, meaning: string][] {
  const all = texts.join('\n');
  const used = TERMS.filter(([term, , spelling = new RegExp(`\\b${term}\\b`, 'i')]) => spelling.test(all));
  return used.map(([term, meaning]) => [term, meaning]);
}

/** What each stage of a frame does. */
export const STAGE_MEANINGS = new Map([
  ['sort', 'Moves the particles on, and sorts them into the cells of a grid.'],
  ['neighbours', 'Finds the particles around each one, and its density.'],
  ['classification', 'Decides how many iterations each particle gets.'],
  ['coarse', 'Solves the smooth part of the pressure on the grid.'],
  ['iterations', 'Pushes crowded particles apart, again and again.'],
  ['velocity', 'Works out the new velocities, with viscosity and surface tension.'],
  ['foam', 'Makes and moves foam and spray.'],
  ['splats', 'Draws each particle as a small ball.'],
  ['thickness', 'Adds up how much water lies behind each pixel.'],
  ['light', 'Works out the shadows, and the light on the floor.'],
  ['smoothing', 'Blurs the balls into one surface.'],
  ['shading', 'Colours the surface with its reflections and refraction.'],
  ['finish', 'Smooths edges, and adds the tank’s outline and the spray.'],
]);
