import * as z from 'zod';
import { between, mustBe, vector } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

/** In the order of `viscosityMethod`, from 1. Each has a sub-object of this name. */
export const VISCOSITY_METHODS = [
  'Standard viscosity',
  'Bender and Koschier 2017',
  'Peer et al. 2015',
  'Peer et al. 2016',
  'Takahashi et al. 2015 (improved)',
  'Weiler et al. 2018',
] as const;

const number = between(-1e9, 1e9);
const triple = vector(number);
const flag = z.union([z.boolean(), z.int()], mustBe('true or false')).transform(Boolean).default(false);
const method = z.int().min(0);
const id = z.string().default('Fluid');
const list = <Item extends z.ZodType>(item: Item, most: number) => z.array(item).max(most).default([]);

const placed = { translation: triple.default([0, 0, 0]), rotationAngle: number.default(0) };
const scale = triple.default([1, 1, 1]);
const rotationAxis = triple.default([1, 0, 0]);
const fluid = {
  id,
  denseMode: method.default(0),
  initialVelocity: triple.default([0, 0, 0]),
  initialAngularVelocity: triple.default([0, 0, 0]),
};

/** Their lists of joints that we have a like of, and what each one's motor sets. */
export const JOINTS = {
  BallJoints: { type: 'ball', drives: undefined },
  HingeJoints: { type: 'hinge', drives: undefined },
  SliderJoints: { type: 'slider', drives: undefined },
  TargetVelocityMotorHingeJoints: { type: 'hinge', drives: 'speed' },
  TargetAngleMotorHingeJoints: { type: 'hinge', drives: 'position' },
  TargetVelocityMotorSliderJoints: { type: 'slider', drives: 'speed' },
  TargetPositionMotorSliderJoints: { type: 'slider', drives: 'position' },
} as const;

const joints = list(
  z.object({
    bodyID1: z.int(),
    bodyID2: z.int(),
    position: triple.optional(),
    axis: triple.optional(),
    // Radians or metres, or those in a second. The sequence has times and targets in turn.
    target: number.default(0),
    targetSequence: list(number, 2 * LIMITS.motionRows),
    repeatSequence: flag,
  }),
  LIMITS.obstacles,
);
const jointLists = Object.fromEntries(Object.keys(JOINTS).map((name) => [name, joints]));

const viscous = z.object({ viscosity: between(0, 1e9).optional() });
const viscosities = Object.fromEntries(VISCOSITY_METHODS.map((name) => [name, viscous.optional()]));

export const materialSchema = z.object({
  id,
  density0: number.default(1000),
  viscosityMethod: method.default(1),
  // Before version 2.16 the coefficient stood here.
  ...viscous.shape,
  ...(viscosities as Record<(typeof VISCOSITY_METHODS)[number], z.ZodOptional<typeof viscous>>),
  surfaceTensionMethod: method.default(0),
  vorticityMethod: method.default(0),
  dragMethod: method.default(0),
  elasticityMethod: method.default(0),
  emitterReuseParticles: flag,
});

/** The keys of a SPlisHSPlasH 2.16 scene that have a bearing on ours, with its defaults. */
export const foreignSchema = z.object({
  Configuration: z
    .object({
      particleRadius: between(1e-9, 500).default(0.025),
      gravitation: triple.default([0, -9.81, 0]),
      sim2D: flag,
      simulationMethod: method.default(4),
      boundaryHandlingMethod: method.default(2),
      cameraPosition: triple.optional(),
      cameraLookat: triple.optional(),
      scriptFile: z.string().default(''),
    })
    .prefault({}),
  Materials: list(materialSchema, LIMITS.blocks),
  RigidBodies: list(
    z.object({
      id: z.int().optional().catch(undefined),
      geometryFile: z.string().default(''),
      ...placed,
      scale,
      rotationAxis,
      mapInvert: flag,
      isWall: flag,
      mapThickness: number.default(0),
      isDynamic: flag,
      density: number.default(1),
      velocity: triple.default([0, 0, 0]),
      angularVelocity: triple.default([0, 0, 0]),
      friction: number.default(0.2),
      restitution: number.default(0.6),
      isAnimated: flag,
      // Red, green, blue and alpha. A faulty one is no reason to refuse a scene.
      color: z.array(number).catch([]),
    }),
    // The container is no obstacle.
    LIMITS.obstacles + 1,
  ),
  ...(jointLists as Record<keyof typeof JOINTS, typeof joints>),
  FluidBlocks: list(
    z.object({ start: triple, end: triple, translation: placed.translation, scale, ...fluid }),
    LIMITS.blocks,
  ),
  FluidModels: list(
    z.object({ particleFile: z.string(), ...placed, scale, rotationAxis, invert: flag, ...fluid }),
    LIMITS.blocks,
  ),
  Emitters: list(
    z.object({
      id,
      type: z.literal([0, 1]).default(0),
      width: between(0, 1000).transform(Math.floor).default(5),
      height: between(0, 1000).transform(Math.floor).default(5),
      velocity: number.default(1),
      ...placed,
      rotationAxis: triple.default([0, 0, 1]),
      emitStartTime: z.number().default(0),
      emitEndTime: z.number().optional(),
    }),
    LIMITS.emitters,
  ),
});

export type Foreign = z.output<typeof foreignSchema>;

/** Without the noise that arithmetic leaves in the last digits. */
export const tidy = (value: number): number => Number(value.toFixed(9)) + 0;
