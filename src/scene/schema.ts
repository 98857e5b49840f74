import * as z from 'zod';
import { LIMITS } from './limits';

export const SCENE_VERSION = 1;

/** What the panel, the help and the reference page say about a setting, beside its type, range and default. */
export interface SettingNotes {
  label: string;
  help: string;
  unit?: string;
  /** Changing it seeds the particles again. */
  restart?: boolean;
  /** One of the few that a visitor wants first. */
  prominent?: boolean;
  /** Its useful values span orders of magnitude. */
  logarithmic?: boolean;
  /** Values worth offering by name. */
  suggestions?: readonly number[];
}

export const settingNotes = z.registry<SettingNotes>();

function setting<Type extends z.ZodType>(type: Type, notes: SettingNotes): Type {
  settingNotes.add(type, notes);
  return type;
}

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
const vector = (part: z.ZodNumber) =>
  z.tuple([part, part, part], {
    error: ({ input }) => `must be a list of three numbers, not ${JSON.stringify(input)}`,
  });
const point = vector(between(-1e5, 1e5));
const velocity = vector(between(-1000, 1000));
const size = z.number().positive().max(1e5);
const factor = between(-1e12, 1e12).refine((value) => value !== 0, 'must not be 0');
const name = z.string().max(200);
const iterations = z.int().min(1).max(LIMITS.iterations);

const spansSpace = ({ min, max }: { min: number[]; max: number[] }): boolean => min.every((low, k) => low < max[k]);
const MUST_SPAN = { path: ['max'], error: 'must be greater than min on every axis' };

const block = z
  .strictObject({ min: point, max: point, velocity: velocity.default([0, 0, 0]) })
  .refine(spansSpace, MUST_SPAN);

/** It swings between its place and twice the amplitude from there, as a wave paddle does. */
const motion = z.strictObject({ amplitude: point, period: between(0.001, 1e5) }).optional();

const obstacle = z.discriminatedUnion(
  'shape',
  [
    z.strictObject({ shape: z.literal('box'), min: point, max: point, motion }).refine(spansSpace, MUST_SPAN),
    z.strictObject({ shape: z.literal('sphere'), center: point, radius: size, motion }),
    z.strictObject({
      shape: z.literal('mesh'),
      file: z.string().min(1).max(1000),
      scale: z.union([factor, vector(factor)], { error: 'must be a number other than 0, or three' }).default(1),
      rotation: vector(between(-3600, 3600)).default([0, 0, 0]),
      position: vector(between(-1e8, 1e8)).default([0, 0, 0]),
      hollow: z.boolean().default(false),
      motion,
    }),
  ],
  { error: 'must be "box", "sphere" or "mesh"' },
);

const emitter = z
  .strictObject({
    position: point,
    velocity: velocity.refine(
      (parts) => parts.some((part) => part !== 0),
      'must not be zero, since the disc faces along it',
    ),
    radius: size,
    start: z.number().min(0).default(0),
    stop: z.number().optional(),
  })
  .refine(({ start, stop }) => stop === undefined || stop > start, {
    path: ['stop'],
    error: 'must be later than start',
  });

const drain = z.strictObject({ min: point, max: point }).refine(spansSpace, MUST_SPAN);

const gauge = z.strictObject({ name, x: z.number(), z: z.number() });

const tank = z.strictObject({
  size: setting(vector(between(0.001, 10_000)), {
    label: 'Tank size',
    unit: 'm',
    help: 'Length, height and width. The tank spans from the origin to this corner, and has a lid.',
    restart: true,
  }),
  friction: setting(between(0, 1).default(0.008), {
    label: 'Wall friction',
    help: 'Drag coefficient of walls and obstacles: shear stress over density × speed². 0 slips freely.',
  }),
});

const fluid = z.strictObject({
  preset: setting(z.enum(['water', 'oil', 'jelly']).default('water'), {
    label: 'Fluid',
    help: 'Gives the viscosity, surface tension and vorticity that are not set by themselves.',
    prominent: true,
  }),
  viscosity: setting(between(0, 10).optional(), {
    label: 'Viscosity',
    unit: 'm²/s',
    help: 'Kinematic viscosity: how thick the fluid is.',
    prominent: true,
    logarithmic: true,
  }),
  surfaceTension: setting(between(0, 2000).optional(), {
    label: 'Surface tension',
    unit: 'N/m',
    help: 'How strongly the fluid pulls itself into drops.',
    logarithmic: true,
  }),
  vorticity: setting(between(0, 0.1).optional(), {
    label: 'Vorticity',
    unit: '× √(g·depth)',
    help: 'Vorticity confinement: gives eddies back the spin that the solver damps.',
  }),
});

const clawsPart = (label: string, help: string) => setting(z.boolean().default(true), { label, help });

const solver = z.strictObject({
  method: setting(z.enum(['pbf', 'wcsph']).default('pbf'), {
    label: 'Method',
    help: 'Position-based fluids, or classic weakly compressible SPH, which takes shorter steps and no iterations.',
  }),
  timeStep: setting(between(1e-7, 1).optional(), {
    label: 'Time step',
    unit: 's',
    help: 'A fixed step. Without it the step is derived from spacing, depth and gravity, and shortens as speeds rise.',
    logarithmic: true,
  }),
  iterations: setting(
    z
      .union([iterations, z.tuple([iterations, iterations])], {
        error: `must be a whole number from 1 to ${LIMITS.iterations}, or two of them as [least, most]`,
      })
      .refine((count) => typeof count === 'number' || count[0] <= count[1], 'the least must not exceed the most')
      .default([3, 4]),
    {
      label: 'Iterations',
      help: 'Density iterations in a step: a number, or [least, most]. Without adaptation every particle gets the most.',
      prominent: true,
    },
  ),
  adaptation: setting(z.enum(['off', 'dtc', 'dtvs']).default('off'), {
    label: 'Adaptation',
    help: 'Who gets the most iterations: everyone, those near the camera (DTC) or those near the visible surface (DTVS).',
    prominent: true,
  }),
  neighbours: setting(z.enum(['auto', 'grid', 'lists', 'fenns', 'claws', 'compressed']).default('auto'), {
    label: 'Neighbours',
    help: 'How particles find their neighbours. It changes the speed, not the physics.',
    prominent: true,
  }),
  support: setting(between(2, 4.5).default(2), {
    label: 'Support radius',
    unit: 'spacings',
    help: 'How far particles feel each other. 2 gives about 30 neighbours, and 4.2 about 300.',
  }),
  cellOrder: setting(z.enum(['rows', 'morton', 'hilbert']).default('rows'), {
    label: 'Cell order',
    help: 'The order of grid cells in memory. claws needs contiguous rows, and ignores this.',
  }),
  workgroupSize: setting(z.literal([32, 64, 128, 256]).default(64), {
    label: 'Workgroup size',
    unit: 'threads',
    help: 'Threads in a workgroup of the neighbour passes.',
  }),
  claws: z
    .strictObject({
      rows: clawsPart('Combine rows', 'Look up three cells in a row as one range: 9 look-ups instead of 27.'),
      balance: clawsPart('Balance warps', 'Share warps among the ranges by their load, instead of one for each.'),
      commutative: clawsPart('Commutative pairs', 'Visit each pair once, and add the result to both particles.'),
    })
    .prefault({}),
});

const camera = z.strictObject({
  position: setting(point.optional(), {
    label: 'Camera position',
    unit: 'm',
    help: 'Where the camera starts. Without it, far enough back to see the whole tank.',
  }),
  target: setting(point.optional(), { label: 'Camera target', unit: 'm', help: 'The point that the camera orbits.' }),
});

export const sceneSchema = z.strictObject({
  version: z
    .literal(SCENE_VERSION, { error: `must be ${SCENE_VERSION}; a higher one needs a newer Spillway` })
    .default(SCENE_VERSION),
  name: name.default('Untitled'),
  tank,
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
  fluid: fluid.prefault({}),
  blocks: z.array(block).max(LIMITS.blocks).default([]),
  emitters: z.array(emitter).max(LIMITS.emitters).default([]),
  drains: z.array(drain).max(LIMITS.drains).default([]),
  obstacles: z.array(obstacle).max(LIMITS.obstacles).default([]),
  gauges: z.array(gauge).max(LIMITS.gauges).default([]),
  solver: solver.prefault({}),
  camera: camera.prefault({}),
});

/** A checked scene, with its defaults filled in. Treat it as immutable: `withSettings` makes changed copies. */
export type Scene = z.output<typeof sceneSchema>;
export type Vector = [number, number, number];
export type Block = Scene['blocks'][number];
export type Emitter = Scene['emitters'][number];
export type Obstacle = Scene['obstacles'][number];
export type MeshObstacle = Extract<Obstacle, { shape: 'mesh' }>;
export type SolverSettings = Scene['solver'];
