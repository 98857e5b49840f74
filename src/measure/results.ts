import * as z from 'zod';
import { LIMITS } from '../scene/limits';
import { BASES } from './experiments';

export const LAB_FILE_VERSION = 1;
export const LONGEST_NAME = 200;

const amount = z.number().min(0);
/** JSON writes NaN as null. It stands for a fluid that has blown up, or for nothing to measure. */
const reading = z.union([z.nan(), z.null().transform(() => Number.NaN), z.number()], { error: 'must be a number' });
/** Not checked as a scene, so that a file outlives the settings that it was made with. */
const settings = z.record(z.string(), z.unknown());
const timing = z.object({ wallMs: amount, stages: z.record(z.string(), amount).optional() });

const heading = {
  version: z.literal(LAB_FILE_VERSION),
  name: z.string().max(LONGEST_NAME),
  date: z.iso.datetime(),
  adapter: z.object({ description: z.string(), software: z.boolean() }),
};

const recording = z.object({
  format: z.literal('spillway-recording'),
  ...heading,
  settings: z.array(z.object({ frame: amount, scene: settings, particles: amount, strategy: z.string() })).min(1),
  frames: z.array(timing.extend({ at: amount, time: amount, steps: amount, densityError: reading })).min(1),
});

export const planSchema = z.object({
  frames: z.int().min(1).max(10_000),
  warmUp: z.int().min(0).max(10_000),
  repeats: z.int().min(1).max(100),
  startAt: z.number().min(0).max(100_000),
});

const sample = z.object({
  step: timing,
  drawing: timing,
  densityError: reading,
  surfaceError: reading,
  iterations: reading,
});

const counters = z.object({
  pairTests: amount,
  idleLanes: amount,
  dispatches: amount,
  bytes: amount,
  // A file may lack these.
  idleInHits: amount.optional(),
  atomics: amount.optional(),
  barriers: amount.optional(),
  bytesRead: amount.optional(),
});

const variant = z.object({
  label: z.string(),
  changes: settings,
  baseline: z.int().min(0),
  particles: amount,
  strategy: z.string(),
  timeStep: z.number().positive(),
  repeats: z.array(z.array(sample).min(1)),
  counters: counters.optional(),
});

const comparison = z
  .object({
    format: z.literal('spillway-comparison'),
    ...heading,
    scene: settings,
    plan: planSchema,
    basis: z.enum(BASES),
    start: z.enum(['same state', 'same time']),
    variants: z.array(variant).min(1),
  })
  .refine(
    ({ variants, plan }) =>
      variants.every(({ baseline, repeats }) => baseline < variants.length && repeats.length === plan.repeats),
    { path: ['variants'], error: 'each needs a baseline among them, and as many repeats as the plan' },
  );

/** Of a generated mesh. */
export const trianglesSchema = z.int().min(100).max(LIMITS.triangles);

const builderSample = z.object({ buildMs: amount, closestNs: amount, windingNs: amount, bakeMs: amount });

const meshResult = z.object({
  name: z.string(),
  triangles: amount,
  builders: z.array(z.object({ builder: z.string(), sahCost: amount, repeats: z.array(builderSample) })).min(1),
});

const builderComparison = z
  .object({
    format: z.literal('spillway-builders'),
    ...heading,
    scene: settings,
    spacing: amount,
    repeats: planSchema.shape.repeats,
    meshes: z.array(meshResult).min(1),
  })
  .refine(
    (file) => file.meshes.every(({ builders }) => builders.every(({ repeats }) => repeats.length === file.repeats)),
    {
      path: ['meshes'],
      error: 'each builder needs as many repeats as the file',
    },
  );

export const LAB_FILE_SCHEMAS = [recording, comparison, builderComparison];

export type Recording = z.output<typeof recording>;
export type RecordedFrame = Recording['frames'][number];
export type Plan = z.output<typeof planSchema>;
export type Sample = z.output<typeof sample>;
export type VariantResult = z.output<typeof variant>;
export type Counters = NonNullable<VariantResult['counters']>;
export type Comparison = z.output<typeof comparison>;
export type BuilderSample = z.output<typeof builderSample>;
export type MeshResult = z.output<typeof meshResult>;
export type BuilderComparison = z.output<typeof builderComparison>;
export type Result = Comparison | BuilderComparison;
export type LabFile = Recording | Result;
