import * as z from 'zod';
import { between, setting } from './fields';

export const fluid = z.strictObject({
  preset: setting(z.enum(['water', 'oil', 'jelly', 'honey']).default('water'), {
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
  contactAngle: setting(between(0, 180).optional(), {
    label: 'Contact angle',
    unit: 'degrees',
    help: 'At which the surface meets a solid: below 90 the fluid wets it, and above 90 it beads. Without it, tension does not hold the fluid to solids.',
  }),
  vorticity: setting(between(0, 0.1).optional(), {
    label: 'Vorticity',
    unit: '× √(g·depth)',
    help: 'Vorticity confinement: gives eddies back the spin that the solver damps.',
  }),
});
