import { DEFAULT_FRICTION, DEFAULT_RESTITUTION, hasBodies, isFree, OF_FREE_BODIES } from '../../../scene/body';
import { massOf } from '../../../scene/mass';
import { isMesh } from '../../../scene/mesh';
import { significant } from '../../../scene/numbers';
import { rotated } from '../../../scene/rotation';
import type { Obstacle, Scene, Vector } from '../../../scene/schema';
import { orientationOf, perAxis } from '../../../scene/shapes';
import { type Field, optional, unlessZero, vector } from './field';

/** kg/m³, of an obstacle that has just been set free. */
const FIRST_DENSITY = 500;

function freed<Own extends Obstacle>(part: Own, free: boolean): Own {
  if (free) return { ...part, motion: undefined, density: FIRST_DENSITY };
  const ofBodies: string[] = ['density', 'joint', ...OF_FREE_BODIES];
  return Object.fromEntries(Object.entries(part).filter(([key]) => !ofBodies.includes(key))) as Own;
}

/** About its own axes. */
function momentsOfInertia(part: Obstacle, scene: Scene): Vector {
  const { inertia } = massOf(scene, { ...part, inertia: undefined });
  return perAxis((own) => {
    const axis = rotated(
      orientationOf(part),
      perAxis((k) => Number(k === own)),
    );
    const moment = inertia.flat().reduce((sum, value, at) => sum + value * axis[at % 3] * axis[Math.floor(at / 3)], 0);
    return significant(moment, 3);
  });
}

function massFields<Own extends Obstacle>(part: Own, scene: Scene): Field<Own>[] {
  const rowOf = (label: string, unit: string, key: 'velocity' | 'angularVelocity' | 'centerOfMass'): Field<Own> =>
    vector(label, unit, part[key] ?? [0, 0, 0], (typed) => ({ ...part, [key]: unlessZero(typed) }));
  const ofShape = massOf(scene, { ...part, mass: undefined });
  const setInertia = (typed: Vector): Own => {
    const inertia = momentsOfInertia(part, scene).map((own, axis) => (Number.isNaN(typed[axis]) ? own : typed[axis]));
    // Emptying any of the three gives them all back to the shape.
    return { ...part, inertia: part.inertia && typed.some(Number.isNaN) ? undefined : inertia };
  };
  const fields = [
    optional('Density', 'kg/m³', part.density, 'fixed', (density) =>
      density === undefined ? freed(part, false) : { ...part, density },
    ),
    rowOf('Velocity', 'm/s', 'velocity'),
    rowOf('Spin', '°/s', 'angularVelocity'),
    optional('Mass', 'kg', part.mass, `${significant(ofShape.mass, 3)}`, (mass) => ({ ...part, mass })),
    rowOf('Mass offset', 'm', 'centerOfMass'),
    { ...vector('Inertia', 'kg m²', part.inertia ?? perAxis(() => Number.NaN), setInertia), blank: 'auto' },
  ];
  if (!isMesh(part) || ofShape.thickness === undefined) return fields;
  const usual = `${significant(ofShape.thickness, 2)}`;
  return [...fields, optional('Thickness', 'm', part.thickness, usual, (thickness) => ({ ...part, thickness }))];
}

/** The rows that set an obstacle free, weigh it, and say how bodies meet it. */
export function bodyFields<Own extends Obstacle>(part: Own, scene: Scene): Field<Own>[] {
  const touching = [
    optional('Friction', '', part.friction, `${DEFAULT_FRICTION}`, (friction) => ({ ...part, friction })),
    optional('Restitution', '', part.restitution, `${DEFAULT_RESTITUTION}`, (restitution) => ({
      ...part,
      restitution,
    })),
  ];
  return [
    { label: 'Free body', value: isFree(part), set: (free: boolean) => freed(part, free) },
    ...(isFree(part) ? massFields(part, scene) : []),
    ...(hasBodies(scene) ? touching : []),
  ];
}
