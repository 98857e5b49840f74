import { baseName } from '../../../io/paths';
import { InputError } from '../../../scene/errors';
import { LIMITS } from '../../../scene/limits';
import type { Block, Emitter, MeshObstacle, Obstacle, Scene } from '../../../scene/schema';
import { KINDS } from './kinds';

const LISTS = ['blocks', 'obstacles', 'emitters', 'drains', 'gauges', 'probes'] as const;
export type List = (typeof LISTS)[number];

/** What the editor can select, by kind. */
export interface Parts {
  tank: Scene['tank'];
  block: Block;
  box: Extract<Obstacle, { shape: 'box' }>;
  sphere: Extract<Obstacle, { shape: 'sphere' }>;
  mesh: MeshObstacle;
  emitter: Emitter;
  drain: Scene['drains'][number];
  gauge: Scene['gauges'][number];
  probe: Scene['probes'][number];
}

export type Kind = keyof Parts;
export type Part = Parts[Kind];

/** Where a part is in its scene. */
export interface Slot {
  list: List | 'tank';
  index: number;
}

export const TANK: Slot = { list: 'tank', index: 0 };

export const sameSlot = (a?: Slot, b?: Slot): boolean => a?.list === b?.list && a?.index === b?.index;

export const slotsOf = (scene: Scene): Slot[] => [
  TANK,
  ...LISTS.flatMap((list) => scene[list].map((_, index) => ({ list, index }))),
];

export const partAt = (scene: Scene, { list, index }: Slot): Part =>
  list === 'tank' ? scene.tank : scene[list][index];

export function kindAt(scene: Scene, { list, index }: Slot): Kind {
  if (list === 'obstacles') return scene.obstacles[index].shape;
  return list.replace(/s$/, '') as Kind;
}

export const nameOf = (part: Part): string | undefined => ('name' in part ? part.name : undefined);

export function labelAt(scene: Scene, slot: Slot): string {
  const part = partAt(scene, slot);
  const kind = kindAt(scene, slot);
  if (kind === 'tank') return 'Tank';
  if (slot.list === 'obstacles') {
    const shape = 'file' in part ? baseName(part.file) : KINDS[kind].name.toLowerCase();
    return `Obstacle ${slot.index + 1}: ${nameOf(part) ?? shape}`;
  }
  const label = `${KINDS[kind].name} ${slot.index + 1}`;
  const detail = 'fluid' in part ? part.fluid : nameOf(part);
  return detail !== undefined && detail !== label ? `${label}: ${detail}` : label;
}

/** Joints follow an obstacle to its new name, and go if it has none or is gone. */
function withJointsMended(scene: Scene, before: string | undefined, after?: string): Scene {
  if (before === undefined || before === after) return scene;
  const mended = (obstacle: Obstacle): Obstacle =>
    obstacle.joint?.to === before
      ? { ...obstacle, joint: after ? { ...obstacle.joint, to: after } : undefined }
      : obstacle;
  return { ...scene, obstacles: scene.obstacles.map(mended) };
}

/** The scenes that these give are not yet checked. */
export function withPart(scene: Scene, { list, index }: Slot, part: Part): Scene {
  const changed = { ...scene, [list]: list === 'tank' ? part : (scene[list] as Part[]).with(index, part) };
  return list === 'obstacles' ? withJointsMended(changed, scene.obstacles[index].name, nameOf(part)) : changed;
}

export function withNewPart(scene: Scene, list: List, part: Part): Scene {
  if (scene[list].length >= LIMITS[list])
    throw new InputError(`Not added: a scene holds ${LIMITS[list]} ${list} at most`);
  return { ...scene, [list]: [...scene[list], part] };
}

export function withoutPart(scene: Scene, list: List, index: number): Scene {
  const changed = { ...scene, [list]: scene[list].toSpliced(index, 1) };
  return list === 'obstacles' ? withJointsMended(changed, scene.obstacles[index].name) : changed;
}

/** The part that an edit, an undo or a redo has added or changed. */
export function changedSlot(before: Scene, after: Scene): Slot | undefined {
  const differs = (slot: Slot): boolean =>
    (slot.list === 'tank' || after[slot.list].length >= before[slot.list].length) &&
    JSON.stringify(partAt(before, slot)) !== JSON.stringify(partAt(after, slot));
  return slotsOf(after).find(differs);
}
