// The coarse level in float64, over a map of cells.
import { obstacleDistance } from '../../src/scene/shapes';
import { chebyshev } from './chebyshev';
import { add, clamp, length, subtract, times, total } from './vectors';

const AXES = [0, 1, 2];
const STEPS = AXES.flatMap((axis) => [-1, 1].map((side) => [0, 0, 0].with(axis, side)));

/** Distance from a convex solid is convex along a line, so its least is found by thirds. */
function isClear(obstacles, a, b) {
  return obstacles.every((obstacle) => {
    const at = (part) => obstacleDistance(obstacle, add(a, times(subtract(b, a), part)));
    let [low, high] = [0, 1];
    while (high - low > 1e-7) {
      const third = (high - low) / 3;
      if (at(low + third) < at(high - third)) high -= third;
      else low += third;
    }
    return at(low) > 0;
  });
}

/** The smooth part of each particle's first multiplier. Particles have `position` and `density`, and come by rising id. */
export function coarseMultipliers({ tank, obstacles, solver }, radius, gain, particles) {
  const inCells = ({ position }) => position.map((part) => Math.round((part / radius) * 2 ** 14) / 2 ** 14);
  const groups = new Map();
  for (const particle of particles) {
    const at = inCells(particle).map(Math.floor);
    if (!groups.has(`${at}`)) groups.set(`${at}`, { at, members: [], value: 0, change: 0 });
    groups.get(`${at}`).members.push(particle);
  }
  const sees = (particle, cell) => cell && isClear(obstacles, particle.position, cell.members[0].position);
  const seenAround = (particle, { at }) =>
    STEPS.map((step) => groups.get(`${add(at, step)}`)).map((cell) => (sees(particle, cell) ? cell : undefined));

  const facesInAir = ({ at, members: [{ position }] }) =>
    STEPS.filter((step) => {
      const axis = step.findIndex(Boolean);
      const beyond = radius * (at[axis] + 0.5 + step[axis] * (0.5 + 1 / solver.support));
      const open =
        beyond >= 0 && beyond <= tank.size[axis] && isClear(obstacles, position, position.with(axis, beyond));
      return open && !groups.has(`${add(at, step)}`);
    }).length;

  const cells = [...groups.values()];
  for (const cell of cells) {
    const seen = cell.members.filter((member) => sees(member, cell));
    cell.lightness = total(seen.map(({ mass = 1 }) => 1 / mass)) / seen.length;
  }
  const coupling = (cell, other) => (other ? Math.sqrt(cell.lightness * other.lightness) : 0);
  for (const cell of cells) {
    const errors = cell.members.filter((member) => sees(member, cell)).map(({ density }) => density - 1);
    const meanOf = (sign) => total(errors.map((error) => Math.max(sign * error, 0))) / solver.support ** 3;
    cell.links = seenAround(cell.members[0], cell);
    cell.compression = Math.max(meanOf(1) - meanOf(-1), 0);
    cell.diagonal = Math.max(
      total(cell.links.map((other) => coupling(cell, other))) +
        cell.lightness * (2 * facesInAir(cell) + 20 * meanOf(-1)),
      cell.lightness,
    );
  }

  const balanced = (cell) =>
    (total(cell.links.map((other) => coupling(cell, other) * (other?.value ?? 0))) - cell.compression) / cell.diagonal;
  // The grid counts from the empty layer around the tank.
  const [even, odd] = [1, 0].map((parity) => cells.filter(({ at }) => total(at) % 2 === parity));
  const settleOdd = () => {
    for (const cell of odd) cell.value = balanced(cell);
  };
  for (const { relaxation, momentum } of chebyshev(5, 1, 0.25)) {
    settleOdd();
    for (const cell of even) {
      cell.change = momentum * cell.change + relaxation * (balanced(cell) - cell.value);
      cell.value += cell.change;
    }
  }
  settleOdd();

  return particles.map((particle) => {
    const own = groups.get(`${inCells(particle).map(Math.floor)}`);
    const offsetFrom = ({ at }) => subtract(inCells(particle), add(at, [0.5, 0.5, 0.5]));
    const [home] = sees(particle, own)
      ? [own]
      : seenAround(particle, own)
          .filter(Boolean)
          .sort((a, b) => length(offsetFrom(a)) - length(offsetFrom(b)));
    if (!home) return 0;
    const rises = offsetFrom(home).map((offset, axis) => {
      const [below, above] = home.links.slice(2 * axis);
      const slopes = [below && home.value - below.value, above && above.value - home.value];
      return offset * (slopes[Number(offset > 0)] ?? slopes[Number(offset <= 0)] ?? 0);
    });
    return clamp(gain * (home.value + total(rises)), -0.095, 0);
  });
}
