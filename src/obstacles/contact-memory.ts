import source from '../../shaders/bodies/memory.wgsl?raw';
import { type Buffers, readBuffer, WORD } from '../gpu/buffers';
import { structOf } from '../gpu/shader';
import { MOST_CONTACTS, MOST_MANIFOLDS } from '../scene/body';
import { LIMITS } from '../scene/limits';

export const memorySource = source;
export const MEMORY_SIZES = { SLOTS: MOST_MANIFOLDS, MOST_CONTACTS };

const [OF_BODY, OF_MANIFOLD, OF_CONTACT] = ['Memory', 'RememberedManifold', 'RememberedContact'].map((name) => {
  const { size, fields } = structOf(source, name, MEMORY_SIZES);
  return { words: size / WORD, at: (field: string): number => fields[field].offset / WORD };
});

/** The words of a contact's arm and force. */
const PARTS = ['arm', 'force'].flatMap((field) => [0, 1, 2].map((axis) => OF_CONTACT.at(field) + axis));

/** For each obstacle, what it touches and is joined to. Each contact is an arm and a force; see memory.wgsl. */
export type ContactsState = readonly (readonly { other: number; contacts: number[][] }[])[];

const manifoldAt = (body: number, k: number): number =>
  body * OF_BODY.words + OF_BODY.at('manifolds') + k * OF_MANIFOLD.words;
const contactAt = (manifold: number, k: number): number => manifold + OF_MANIFOLD.at('contacts') + k * OF_CONTACT.words;

/** The `memory` buffer, which outlasts a step's pipeline. */
export class ContactMemory {
  readonly buffer: GPUBuffer;

  constructor(private readonly buffers: Buffers) {
    this.buffer = buffers.storage('contact memory', LIMITS.obstacles * OF_BODY.words * WORD);
  }

  /** Without a state, it forgets everything. */
  write(state: ContactsState = []): void {
    const words = new Uint32Array(this.buffer.size / WORD);
    const floats = new Float32Array(words.buffer);
    for (const [body, manifolds] of state.entries()) {
      words[body * OF_BODY.words + OF_BODY.at('count')] = manifolds.length;
      for (const [k, { other, contacts }] of manifolds.entries()) {
        const at = manifoldAt(body, k);
        words[at + OF_MANIFOLD.at('other')] = other;
        words[at + OF_MANIFOLD.at('count')] = contacts.length;
        for (const [point, values] of contacts.entries()) {
          for (const [part, word] of PARTS.entries()) floats[contactAt(at, point) + word] = values[part];
        }
      }
    }
    this.buffers.device.queue.writeBuffer(this.buffer, 0, words);
  }

  async read(count: number): Promise<ContactsState> {
    const words = new Uint32Array(await readBuffer(this.buffers.device, this.buffer, count * OF_BODY.words * WORD));
    const floats = new Float32Array(words.buffer);
    return Array.from({ length: count }, (_, body) =>
      Array.from({ length: words[body * OF_BODY.words + OF_BODY.at('count')] }, (_, k) => {
        const at = manifoldAt(body, k);
        const contacts = Array.from({ length: words[at + OF_MANIFOLD.at('count')] }, (_, point) =>
          PARTS.map((word) => floats[contactAt(at, point) + word]),
        );
        return { other: words[at + OF_MANIFOLD.at('other')], contacts };
      }),
    );
  }
}
