import type { BUILT_IN_SCENES } from '../../../scene/built-in';

export const CAPTIONS: Record<(typeof BUILT_IN_SCENES)[number], [title: string, line: string]> = {
  'dam-break': ['Dam break', 'A wall of water lets go'],
  'double-dam-break': ['Double dam break', 'Two towers of oil meet'],
  'multi-dam-break': ['Multi dam break', 'Jelly from all four corners'],
  obstacles: ['Piers and a boulder', 'Drag them through the flood'],
  splash: ['Splash', 'Ten tonnes, thrown into a pool'],
  waves: ['Waves on the rocks', 'A paddle that never tires'],
  spillway: ['Spillway', 'Over the weir and down the steps'],
  fountain: ['Fountain', 'It runs for ever'],
  'rolling-tank': ['Rolling tank', 'Each roll throws a wave at the wall'],
  'paddle-wheel': ['Paddle wheel', 'Six blades churn the pool'],
  honey: ['Honey', 'A thread that coils as it lands'],
  'oil-on-water': ['Oil on water', 'However it is thrown, it ends on top'],
  crates: ['Crates in a flood', 'A dam break carries the stack away'],
  boat: ['Boat in waves', 'An open hull rides the swell'],
  'water-wheel': ['Water wheel', 'Nothing but the water turns it'],
  'spheric-2': ['Dam break against a box', 'Kleefsman et al. 2005: heights at four gauges'],
  'martin-moyce-tall': ['Tall column', 'Martin and Moyce 1952: how fast the front runs'],
  'martin-moyce-square': ['Square column', 'Martin and Moyce 1952: the same, half as high'],
  'koshizuka-oka': ['Column and far wall', 'Koshizuka and Oka 1996: a collapse in a short tank'],
  sloshing: ['Sloshing', 'A standing wave, whose period theory gives'],
};
