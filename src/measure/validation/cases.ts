import type { Case } from './case';
import { columnCases } from './column';
import { compression } from './compression';
import { hydrostaticsCase } from './hydrostatics';
import { meshCases } from './meshes';
import { surfaceTension, viscosity } from './properties';
import { restCase } from './rest';
import { adaptation, convergence, scale } from './similarity';
import { sloshingCase } from './sloshing';
import { sphericCase } from './spheric';

export const CASES: readonly Case[] = [
  restCase('rest-10x10', 10),
  restCase('rest-30x10', 30),
  restCase('rest-deep', 10, 100),
  ...columnCases,
  sloshingCase('sloshing-shallow', 0.5),
  sloshingCase('sloshing-deep', 1),
  hydrostaticsCase('pbf'),
  hydrostaticsCase('wcsph'),
  sphericCase('pbf'),
  compression,
  convergence,
  scale,
  adaptation,
  viscosity,
  surfaceTension,
  ...meshCases,
];
