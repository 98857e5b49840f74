import { blobOnBody, draftCase, heavingSphere, releasedBall } from './bodies';
import { byMethod, type Case } from './case';
import { duct, film } from './channels';
import { columnCases } from './column';
import { compression } from './compression';
import { freeDrop, freeSpin } from './free-fluid';
import { hydrostatics } from './hydrostatics';
import { meshCases } from './meshes';
import { surfaceTension, viscosity } from './properties';
import { restCase } from './rest';
import { spheric10 } from './rolling-tank';
import { sessileDrop } from './sessile-drop';
import { adaptation, convergence, scale } from './similarity';
import { sloshingCases } from './sloshing';
import { spheric2 } from './spheric';
import { lockRelease, overturn, uTube } from './two-fluids';

const restCases = [restCase('rest-10x10', 10), restCase('rest-30x10', 30), restCase('rest-deep', 10, 100)];

const thickCases = [film, duct, freeSpin, freeDrop];

const bodyCases = [draftCase('box'), draftCase('ball'), releasedBall, heavingSphere, blobOnBody];

/** One of each kind, which keeps the quick set to a few minutes. */
const QUICK_WITH_ISPH = [
  'rest-10x10',
  'martin-moyce-square',
  'film',
  'free-spin',
  'free-drop',
  'mesh-wall',
  'released-ball',
];

export const CASES: readonly Case[] = [
  ...restCases,
  ...columnCases,
  ...sloshingCases,
  hydrostatics,
  byMethod('isph', { ...hydrostatics, quick: false }),
  byMethod('wcsph', { ...hydrostatics, quick: false }),
  spheric2,
  byMethod('isph', spheric2),
  byMethod('isph', spheric10),
  compression,
  convergence,
  scale,
  adaptation,
  viscosity,
  surfaceTension,
  sessileDrop,
  ...thickCases,
  ...meshCases,
  ...[uTube, overturn, lockRelease].flatMap((each) => [each, byMethod('isph', { ...each, quick: false })]),
  ...bodyCases,
  ...[draftCase('ball'), releasedBall, blobOnBody].map((each) => byMethod('wcsph', { ...each, quick: false })),
  ...[...restCases, ...columnCases, ...thickCases, ...meshCases, ...bodyCases].map((each) =>
    byMethod('isph', { ...each, quick: QUICK_WITH_ISPH.includes(each.name) }),
  ),
];
