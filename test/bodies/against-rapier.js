import { ball, box, mesh, slope } from './dry';

const WOOD = { density: 500 };
const WEIGHTLESS = [0, 0, 0];
const rod = (x, joint) =>
  box([x + 0.15, 1.5, 1], [0.3, 0.04, 0.04], { ...WOOD, name: `rod at ${x}`, joint: { ...joint, pivot: [x, 1.5, 1] } });

/** Motions that are not chaotic, so that two engines can agree on them. Each lasts for `until` seconds. */
export const MOTIONS = {
  'a box slides to a stop': {
    obstacles: [box([0.3, 0.05, 1], [0.2, 0.1, 0.2], { ...WOOD, velocity: [3, 0, 1] })],
    until: 0.8,
  },
  'a box slides down a fixed ramp': {
    obstacles: [
      box([1.4, 1.4, 1], 0.1, { ...WOOD, friction: 0.3, rotation: [0, 0, 35] }),
      box([1.4 + 0.1 * Math.sin(0.610865), 1.4 - 0.1 * Math.cos(0.610865), 1], [2.4, 0.1, 0.5], {
        rotation: [0, 0, 35],
      }),
    ],
    until: 0.7,
  },
  'a ball skids and then rolls': {
    obstacles: [ball([0.2, 0.1, 1], 0.1, { ...WOOD, friction: 0.2, velocity: [2, 0, 0] })],
    until: 0.8,
  },
  'a ball rolls down a slope': { gravity: slope(20), obstacles: [ball([0.2, 0.1, 1], 0.1, WOOD)], until: 0.8 },
  'a ball bounces': { obstacles: [ball([1, 1.1, 1], 0.1, { ...WOOD, restitution: 0.6 })], until: 1.2 },
  'a tall box topples': {
    obstacles: [box([1, 0.2108, 1], [0.1, 0.4, 0.2], { ...WOOD, friction: 1, restitution: 0, rotation: [0, 0, 25] })],
    until: 0.8,
  },
  'a mesh topples': {
    obstacles: [
      mesh('cube', [1, 0.2108, 1], {
        ...WOOD,
        friction: 1,
        restitution: 0,
        scale: [0.1, 0.4, 0.2],
        rotation: [0, 0, 25],
      }),
    ],
    until: 0.8,
  },
  'balls glance off each other': {
    gravity: WEIGHTLESS,
    obstacles: [
      ball([0.5, 1, 1], 0.1, { ...WOOD, friction: 0, restitution: 0.9, velocity: [1, 0, 0] }),
      ball([0.9, 1.1, 1], 0.1, { density: 1000 }),
    ],
    until: 0.8,
  },
  'an edge strikes an edge': {
    gravity: WEIGHTLESS,
    obstacles: [
      box([1.05, 1.4, 1], [0.6, 0.2, 0.2], { ...WOOD, restitution: 0.5, rotation: [45, 0, 0], velocity: [0, -1, 0] }),
      box([1, 1, 1.1], [0.2, 0.2, 0.6], { ...WOOD, rotation: [0, 0, 45] }),
    ],
    until: 0.5,
  },
  'a double pendulum swings': {
    obstacles: [rod(1, { type: 'hinge', axis: [0, 0, 1] }), rod(1.3, { type: 'ball', to: 'rod at 1' })],
    until: 0.6,
  },
  'a pendulum swings from a free slider': {
    obstacles: [
      box([1, 1.5, 1], 0.1, { ...WOOD, name: 'cart', joint: { type: 'slider', axis: [1, 0, 0] } }),
      rod(1, { type: 'hinge', axis: [0, 0, 1], to: 'cart' }),
    ],
    until: 1,
  },
};
