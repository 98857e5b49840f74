import * as z from 'zod';
import { bodyKeys, checkBody, thickness } from './body';
import { about, colour as anyColour, between, mustBe, name, point, vector } from './fields';
import { chosenFluid } from './fluid';
import { motion as motionLaw } from './motion/schema';

const velocity = vector(between(-1000, 1000));
const length = between(1e-9, 1e5);
const angle = between(-3600, 3600);
const factor = between(-1e12, 1e12).refine((value) => value !== 0, 'must not be 0');

const corners = {
  min: about(point, 'The corner with the least x, y and z.', 'm'),
  max: about(point, 'The opposite corner.', 'm'),
};
const spansSpace = ({ min, max }: { min: number[]; max: number[] }): boolean => min.every((low, k) => low < max[k]);
const MUST_SPAN = { path: ['max'], error: 'must be greater than min on every axis' };

export const block = z
  .strictObject({
    ...corners,
    velocity: about(velocity.default([0, 0, 0]), 'The velocity it starts with.', 'm/s'),
    fluid: chosenFluid,
  })
  .refine(spansSpace, MUST_SPAN);

const motion = about(motionLaw.optional(), 'Makes it a paddle, a gate or a wheel, which moves within the tank.');

const colour = about(anyColour.optional(), 'Its colour, such as #c08040.');

const label = about(name.optional(), 'Its name in charts and tables. The load on an obstacle with a name is measured.');

const box = z
  .strictObject({
    shape: about(z.literal('box'), 'A box, which is along the axes until it is rotated.'),
    name: label,
    ...corners,
    rotation: about(vector(angle).optional(), 'About its centre, in the Euler order XYZ of three.js.', 'degrees'),
    colour,
    motion,
    ...bodyKeys,
  })
  .refine(spansSpace, MUST_SPAN);

const sphere = z.strictObject({
  shape: about(z.literal('sphere'), 'A sphere.'),
  name: label,
  center: about(point, 'Its centre.', 'm'),
  radius: about(length, 'Its radius.', 'm'),
  colour,
  motion,
  ...bodyKeys,
});

const mesh = z.strictObject({
  shape: about(z.literal('mesh'), 'A mesh, which is scaled, rotated and then moved.'),
  name: label,
  file: about(z.string().min(1).max(1000), 'An STL, OBJ, PLY, glTF or GLB file, relative to the scene file.'),
  scale: about(
    z.union([factor, vector(factor)], mustBe('a number other than 0, or three')).default(1),
    'Metres to a unit of the file, for all axes or for each: 0.001 for millimetres. A negative one mirrors.',
  ),
  rotation: about(vector(angle).default([0, 0, 0]), 'About x, y and z, in the Euler order XYZ of three.js.', 'degrees'),
  position: about(vector(between(-1e8, 1e8)).default([0, 0, 0]), "Where the file's origin goes.", 'm'),
  hollow: about(z.boolean().default(false), 'Only the surface is solid, so that a closed mesh can hold fluid.'),
  colour,
  motion,
  ...bodyKeys,
  thickness,
});

export const obstacle = z.discriminatedUnion('shape', [box, sphere, mesh]).superRefine(checkBody);

export const emitter = z
  .strictObject({
    position: about(point, 'The middle of its opening.', 'm'),
    velocity: about(
      velocity.refine((parts) => Math.hypot(...parts) > 1e-9, 'must not be zero, since the opening faces along it'),
      'The velocity of the fluid. The opening faces along it.',
      'm/s',
    ),
    radius: about(length.optional(), 'Makes it a disc. Give this or size.', 'm'),
    size: about(
      z.tuple([length, length], mustBe('a width and a height')).optional(),
      'Makes it a rectangle of this width and height. The height leans to y, or to z if it faces within 25° of y.',
      'm',
    ),
    roll: about(angle.optional(), 'Turns a rectangle about its velocity, by the right-hand rule.', 'degrees'),
    start: about(between(0, 1e9).default(0), 'When it opens.', 's'),
    stop: about(between(0, 1e9).optional(), 'When it closes. Without it, never.', 's'),
    fluid: chosenFluid,
  })
  .refine(({ radius, size }) => (radius ?? size) !== undefined, {
    path: ['radius'],
    error: 'is required, or else size',
  })
  .refine(({ radius, size }) => radius === undefined || size === undefined, {
    path: ['size'],
    error: 'cannot stand beside radius; give one of them',
  })
  .refine(({ start, stop }) => stop === undefined || stop > start, {
    path: ['stop'],
    error: 'must be later than start',
  });

export const drain = z.strictObject(corners).refine(spansSpace, MUST_SPAN);

export const gauge = z.strictObject({
  name: about(name, 'Its name in charts and tables.'),
  x: about(between(-1e5, 1e5), 'Its place along the tank.', 'm'),
  z: about(between(-1e5, 1e5), 'Its place across the tank.', 'm'),
});

export const probe = z.strictObject({
  name: about(name, 'Its name in charts and tables.'),
  position: about(point, 'Where it reads the gauge pressure. It may lie on a wall or an obstacle.', 'm'),
});
