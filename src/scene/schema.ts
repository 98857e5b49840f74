import * as z from 'zod';
import { about, between, mustBe, name, point, setting, vector } from './fields';
import { fluid, fluids } from './fluid';
import { LIMITS } from './limits';
import { block, drain, emitter, gauge, obstacle, probe } from './parts';
import { tank } from './tank';

export const SCENE_VERSION = 1;

const iterations = z.int().min(1).max(LIMITS.iterations);

const clawsPart = (label: string, help: string) => setting(z.boolean().default(true), { label, help });

const solver = z.strictObject({
  method: setting(z.enum(['pbf', 'wcsph', 'isph']).default('pbf'), {
    label: 'Method',
    help: 'Position-based fluids (PBF) move particles until the density is right. Weakly compressible smoothed-particle hydrodynamics (WCSPH) pushes them by pressure, in shorter steps and with no iterations. Incompressible SPH (ISPH) corrects their velocities, which costs more than PBF and keeps waves alive.',
  }),
  timeStep: setting(between(1e-7, 1).optional(), {
    label: 'Time step',
    unit: 's',
    help: 'A fixed step. Without it the step is derived from spacing, depth and gravity, and shortens as speeds rise.',
    logarithmic: true,
  }),
  iterations: setting(
    z
      .union(
        [iterations, z.tuple([iterations, iterations])],
        mustBe(`a whole number from 1 to ${LIMITS.iterations}, or two of them as [least, most]`),
      )
      .refine((count) => typeof count === 'number' || count[0] <= count[1], 'the least must not exceed the most')
      .default([2, 3]),
    {
      label: 'Iterations',
      help: 'How often a step corrects the density: one number, or the least and the most. More make the fluid stiffer and the step slower. Without adaptation every particle gets the most.',
      prominent: true,
    },
  ),
  adaptation: setting(z.enum(['off', 'dtc', 'dtvs']).default('off'), {
    label: 'Adaptation',
    help: 'Adaptive position-based fluids (APBF) spend iterations where they show. The most go to every particle (off), or by distance to the camera (DTC), or by distance to the visible surface (DTVS).',
    prominent: true,
  }),
  compaction: setting(z.enum(['list', 'workgroup']).default('list'), {
    label: 'Compaction',
    help: 'How later iterations gather the particles that still take part: in one list, or within each workgroup of GPU threads.',
  }),
  coarse: setting(z.boolean().default(true), {
    label: 'Coarse pressure',
    help: 'Solves the smooth part of the pressure on the grid, so that PBF and ISPH take longer steps. It needs two iterations or more.',
  }),
  neighbours: setting(z.enum(['auto', 'grid', 'lists', 'fenns', 'claws', 'compressed']).default('auto'), {
    label: 'Neighbours',
    help: 'How particles find their neighbours, which changes the speed and not the physics. grid searches nearby cells in every pass. lists searches once in a step, and compressed packs those lists. FENNS and CLAWS share the search of a tile of cells among GPU threads, and CLAWS visits each pair once. On the page, auto times them and takes the fastest.',
    prominent: true,
  }),
  support: setting(between(2, 4.5).default(2), {
    label: 'Support radius',
    unit: 'spacings',
    help: 'How far particles feel each other, in rest distances between them. 2 gives about 30 neighbours, and 4.2 about 300.',
  }),
  cellOrder: setting(z.enum(['rows', 'morton', 'hilbert']).default('rows'), {
    label: 'Cell order',
    help: 'The order of grid cells in memory: row by row, or along a Morton or Hilbert curve, which keeps near cells together. CLAWS needs rows, and ignores this.',
  }),
  workgroupSize: setting(z.literal([32, 64, 128, 256]).default(64), {
    label: 'Workgroup size',
    unit: 'threads',
    help: 'How many GPU threads work together as a group in the neighbour passes.',
  }),
  claws: about(
    z
      .strictObject({
        rows: clawsPart('Combine rows', 'Look up three cells in a row as one range: 9 look-ups instead of 27.'),
        balance: clawsPart(
          'Balance warps',
          'Share warps, the GPU threads that run in step, among the ranges of cells by their load, instead of one for each.',
        ),
        commutative: clawsPart('Commutative pairs', 'Visit each pair once, and add the result to both particles.'),
        keep: clawsPart(
          'Keep hits',
          'Search once in a step and keep the neighbours that were found, instead of searching in every pass.',
        ),
      })
      .prefault({}),
    'The parts of the CLAWS strategy, to switch off one by one.',
  ),
});

const camera = z.strictObject({
  position: setting(point.optional(), {
    label: 'Camera position',
    unit: 'm',
    help: 'Where the camera starts. Without it, in front of the tank and a little above it; the page then fits the tank to the window.',
  }),
  target: setting(point.optional(), { label: 'Camera target', unit: 'm', help: 'The point that the camera orbits.' }),
});

export const sceneSchema = z.strictObject({
  $schema: about(z.string().max(1000).optional(), 'Where an editor finds the JSON Schema. Spillway does not read it.'),
  version: about(z.literal(SCENE_VERSION).default(SCENE_VERSION), 'The version of this format.'),
  name: about(name.default('Untitled'), 'The title of the scene. A file without one is called by its own name.'),
  tank: about(tank, 'The closed box that holds everything.'),
  particles: setting(z.int().min(1).max(LIMITS.particles).optional(), {
    label: 'Particles',
    help: 'A target count, from which the spacing follows.',
    restart: true,
    prominent: true,
    logarithmic: true,
    suggestions: [1000, 4000, 16_000, 50_000, 100_000, 216_000, 225_000, 673_000, 1_000_000],
  }),
  spacing: setting(z.number().positive().max(1000).optional(), {
    label: 'Spacing',
    unit: 'm',
    help: 'The rest distance between particles.',
    restart: true,
    logarithmic: true,
  }),
  gravity: setting(vector(between(-100, 100)).default([0, -9.81, 0]), {
    label: 'Gravity',
    unit: 'm/s²',
    help: 'The acceleration of gravity; y is up.',
  }),
  fluid: about(fluid.prefault({}), 'What the fluid is like.'),
  fluids: about(
    fluids.optional(),
    'Up to three further fluids by name, each with the keys of `fluid`. They do not mix.',
  ),
  blocks: about(z.array(block).max(LIMITS.blocks).default([]), 'Boxes that are full of fluid at the start.'),
  emitters: about(
    z.array(emitter).max(LIMITS.emitters).default([]),
    'Openings that pour their area times their speed.',
  ),
  drains: about(z.array(drain).max(LIMITS.drains).default([]), 'Boxes that remove the particles that enter them.'),
  obstacles: about(z.array(obstacle).max(LIMITS.obstacles).default([]), 'Solid boxes, spheres and meshes.'),
  gauges: about(z.array(gauge).max(LIMITS.gauges).default([]), 'Points at which the depth of the fluid is read.'),
  probes: about(z.array(probe).max(LIMITS.probes).default([]), 'Points at which the pressure of the fluid is read.'),
  solver: about(solver.prefault({}), 'How the fluid is computed.'),
  camera: about(camera.prefault({}), 'Where the view starts.'),
});

/** A checked scene, with its defaults filled in. Treat it as immutable: `withSettings` makes changed copies. */
export type Scene = z.output<typeof sceneSchema>;
export type Vector = [number, number, number];
export type Block = Scene['blocks'][number];
export type Emitter = Scene['emitters'][number];
export type Obstacle = Scene['obstacles'][number];
export type MeshObstacle = Extract<Obstacle, { shape: 'mesh' }>;
export type SolverSettings = Scene['solver'];
