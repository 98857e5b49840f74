import { isFree } from '../../scene/body';
import type { Joint } from '../../scene/joint';
import { times } from '../../scene/rotation';
import type { MeshObstacle, Vector } from '../../scene/schema';
import type { Warn } from '../paths';
import type { Body } from './bodies';
import { type Foreign, JOINTS } from './format';
import { degrees } from './rotation';

type ForeignJoint = Foreign['HingeJoints'][number];

/** A joint as the second of its ends would have it. A motor's target is that of the second, relative to the first. */
interface Link {
  key: string;
  ends: Body[];
  joint: Joint;
}

/** s. Their sequences may give one time twice, for a jump. */
const SHORTEST_ROW = 1e-6;

function motorOf(
  given: ForeignJoint,
  drives: 'speed' | 'position',
  convert: (value: number) => number,
): Partial<Joint> {
  const { target, targetSequence: sequence, repeatSequence } = given;
  const time: number[] = [];
  const values: number[] = [];
  for (let at = 0; at + 1 < sequence.length; at += 2) {
    time.push(Math.max(sequence[at], (time.at(-1) ?? Number.NEGATIVE_INFINITY) + SHORTEST_ROW));
    values.push(convert(sequence[at + 1]));
  }
  if (time.length > 1) return { table: { time, [drives]: values, repeat: repeatSequence || undefined } };
  const value = values[0] ?? convert(target);
  return drives === 'speed' ? { speed: value } : { table: { time: [0, 1], position: [value, value] } };
}

function* linksOf(
  foreign: Foreign,
  bodies: readonly Body[],
  moved: (point: Vector) => Vector,
  warn: Warn,
): Generator<Link> {
  for (const [list, { type, drives }] of Object.entries(JOINTS)) {
    for (const [index, given] of foreign[list as keyof typeof JOINTS].entries()) {
      const key = `${list}[${index}]`;
      const ids = [given.bodyID1, given.bodyID2];
      const ends = ids.flatMap((id) => bodies.findLast((body) => body.id === id) ?? []);
      const fault = [
        ends.length < 2 && `no body has the id ${ids.find((id) => !bodies.some((body) => body.id === id))}`,
        ends[0] === ends[1] && 'it joins a body to itself',
        !ends.some(({ obstacle }) => isFree(obstacle)) && 'neither of its bodies is dynamic',
        type !== 'slider' && !given.position && 'it has no position',
        type !== 'ball' && !given.axis?.some((part) => Math.abs(part) > 1e-9) && 'it has no axis',
      ].find(Boolean);
      if (fault) {
        warn(`${key}: is left out, since ${fault}`);
        continue;
      }
      const joint = {
        type,
        axis: type === 'ball' ? undefined : given.axis,
        pivot: type === 'slider' ? undefined : given.position && moved(given.position),
        ...(drives && motorOf(given, drives, type === 'hinge' ? degrees : Number)),
      };
      yield { key, ends, joint };
    }
  }
}

/**
 * The `kept` bodies as obstacles, with their joints. Any other is the tank. A body of ours has one joint, so each link
 * is matched to one of its ends, and may pass an earlier link on to that one's other end.
 */
export function withJoints(
  foreign: Foreign,
  given: readonly Body[],
  kept: readonly Body[],
  moved: (point: Vector) => Vector,
  warn: Warn,
): MeshObstacle[] {
  const links = new Map<number, Link>();
  const assign = (link: Link, tried: Set<number>): boolean =>
    link.ends.toReversed().some(({ index, obstacle }) => {
      if (!isFree(obstacle) || tried.has(index)) return false;
      const earlier = links.get(index);
      return (!earlier || assign(earlier, tried.add(index))) && links.set(index, link);
    });
  for (const link of linksOf(foreign, given, moved, warn)) {
    if (!assign(link, new Set())) warn(`${link.key}: is left out, since it closes a loop of joints`);
  }

  const joined = new Set([...links.values()].flatMap(({ ends }) => ends.map(({ index }) => index)));
  const nameOf = (index: number): string => `body${index}`;
  const jointOf = (own: number): Joint | undefined => {
    const link = links.get(own);
    if (!link) return undefined;
    const [first, second] = link.ends.map(({ index }) => index);
    const other = own === second ? first : second;
    const { axis } = link.joint;
    return {
      ...link.joint,
      to: kept.some(({ index }) => index === other) ? nameOf(other) : undefined,
      axis: axis && own === first ? times(axis, -1) : axis,
    };
  };
  return kept.map(({ index, obstacle }) => ({
    ...obstacle,
    name: isFree(obstacle) || joined.has(index) ? nameOf(index) : undefined,
    position: moved(obstacle.position),
    joint: jointOf(index),
  }));
}
