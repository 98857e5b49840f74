import type { Buffers } from '../gpu/buffers';
import { inOrder, type Resources, type Runnable } from '../gpu/kernel';
import type { FieldTexture } from '../obstacles/field/texture';
import type { BakedMesh } from '../obstacles/meshes';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';

export interface ContactsContext {
  buffers: Buffers;
  scene: Scene;
  scales: Scales;
  meshes: readonly BakedMesh[];
  fields: FieldTexture;
  /** `bodies`, `solids` and `fields`. */
  resources: Resources;
}

export interface Contacts {
  find: Runnable;
  solve: Runnable;
  rebound: Runnable;
}

export async function createContacts(_context: ContactsContext): Promise<Contacts> {
  return { find: inOrder(), solve: inOrder(), rebound: inOrder() };
}
