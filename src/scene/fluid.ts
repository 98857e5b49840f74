import * as z from 'zod';
import { about, between, colour, name, setting } from './fields';
import { LIMITS } from './limits';

export const fluid = z.strictObject({
  preset: setting(z.enum(['water', 'oil', 'jelly', 'honey']).default('water'), {
    label: 'Fluid',
    help: 'Gives the viscosity, surface tension and vorticity that are not set by themselves.',
    prominent: true,
  }),
  density: setting(between(LIMITS.leastDensity, LIMITS.mostDensity).optional(), {
    label: 'Density',
    unit: 'kg/m³',
    help: 'It is 1000 for every preset. Lighter fluids and bodies float on the fluid, and pressures and loads grow with it.',
    logarithmic: true,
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
  colour: about(colour.optional(), 'Its colour, such as #c08040, in place of that of its preset.'),
});

/** JavaScript would sort a name that is a number before the others, and a dot would end it in `--set`. */
const fluidName = name.regex(/^(?!\d+$)[^.]+$/, 'a name must not be empty or a number, nor have a dot');

export const fluids = z
  .record(fluidName, fluid)
  .refine(
    (named) => Object.keys(named).length < LIMITS.fluids,
    `has too many: a scene holds ${LIMITS.fluids} fluids, which are "fluid" and ${LIMITS.fluids - 1} more`,
  );

/** The key by which a block or an emitter chooses. */
export const chosenFluid = about(name.optional(), 'The name of one of `fluids`. Without it, it is of `fluid`.');
