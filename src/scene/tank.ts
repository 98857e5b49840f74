import * as z from 'zod';
import { about, between, setting, vector } from './fields';
import { motion } from './motion/schema';

export const tank = z.strictObject({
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
  motion: about(motion.optional(), 'Makes it sway or roll. Every position, in and out, is in its own frame.'),
});
