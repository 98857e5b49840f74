import * as z from 'zod';
import { about, between, point, vector } from './fields';
import { joint } from './joint';

const positive = (most: number) => z.number().positive().max(most);

/** kg/m³. */
export const BODY_DENSITY = { least: 0.1, most: 1e6 };
export const MOST_FRICTION = 10;

/** The keys of any obstacle that make it a free body, or say how one meets it. */
export const bodyKeys = {
  density: about(
    z
      .number()
      .min(
        BODY_DENSITY.least,
        `must be at least ${BODY_DENSITY.least} kg/m³; leave it out for an obstacle that stays where it is`,
      )
      .max(BODY_DENSITY.most)
      .optional(),
    'Makes it a free body, which floats, sinks and tumbles.',
    'kg/m³',
  ),
  velocity: about(vector(between(-1000, 1000)).optional(), 'The velocity that a free body starts with.', 'm/s'),
  angularVelocity: about(vector(between(-1e5, 1e5)).optional(), 'The spin that it starts with.', 'degrees/s'),
  mass: about(positive(1e18).optional(), 'In place of its density times its volume.', 'kg'),
  centerOfMass: about(
    point.optional(),
    "How far ballast moves its centre of mass from its shape's, along its own axes.",
    'm',
  ),
  inertia: about(
    vector(positive(1e28)).optional(),
    "Its moments of inertia about its own axes through its centre of mass, in place of its shape's.",
    'kg m²',
  ),
  friction: about(
    between(0, MOST_FRICTION).optional(),
    "Coulomb's coefficient, where bodies touch it. Two take the mean of those given, or else 0.5.",
  ),
  restitution: about(
    between(0, 1).optional(),
    'The part of its speed that a bounce gives back. Two take the mean of those given, or else 0.2.',
  ),
  joint: about(joint.optional(), 'Joins a free body to the tank or to another obstacle.'),
};

export const DEFAULT_FRICTION = 0.5;
export const DEFAULT_RESTITUTION = 0.2;

/** How many shapes and joints one free body keeps track of at once, and at how many points it touches each. */
export const MOST_MANIFOLDS = 16;
export const MOST_CONTACTS = 8;

export const thickness = about(
  between(1e-9, 1e5).optional(),
  'Of the skin by which an open or hollow free body is weighed. Without it, a hundredth of the root of its area.',
  'm',
);

type Keys = Partial<Record<keyof typeof bodyKeys | 'thickness' | 'motion', unknown>>;

export const isFree = ({ density }: { density?: number }): boolean => density !== undefined;

export const hasBodies = ({ obstacles }: { obstacles: readonly { density?: number }[] }): boolean =>
  obstacles.some(isFree);

export const OF_FREE_BODIES = [
  'velocity',
  'angularVelocity',
  'mass',
  'centerOfMass',
  'inertia',
  'thickness',
  'joint',
] as const;

/** Refuses keys that would do nothing. */
export function checkBody(obstacle: Keys, context: z.RefinementCtx): void {
  const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  if (obstacle.density === undefined) {
    const key = OF_FREE_BODIES.find((each) => obstacle[each] !== undefined);
    if (key) refuse(key, 'is for a free body; give the obstacle a density too');
  } else if (obstacle.motion) refuse('motion', 'cannot stand beside density, which leaves the body to move by itself');
}
