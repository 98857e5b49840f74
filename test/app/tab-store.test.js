import { expect, test } from 'vitest';
import { TabStore } from '../../src/app/features/reload/tab-store';
import { meshesOf, withMeshes } from '../../src/scene/mesh';
import { withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';

function storageOf(room) {
  const items = new Map();
  const storage = {
    written: [],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if (text.length > room) throw new DOMException('Full', 'QuotaExceededError');
      storage.written.push(key);
      items.set(key, text);
    },
  };
  return storage;
}

async function openingWith(triangles) {
  const scene = withSettings(await builtIn('dam-break'), { obstacles: [{ shape: 'mesh', file: 'a.stl' }] });
  const mesh = { triangles: Float32Array.from({ length: 9 * triangles }, (_, k) => Math.sin(k)) };
  return { name: 'mine', warnings: ['odd'], scene: withMeshes(scene, [['a.stl', mesh]]) };
}

test('a scene comes back with its meshes, which are written once', async () => {
  const storage = storageOf(1e6);
  const [store, opening] = [new TabStore(() => storage), await openingWith(500)];
  const earlier = store.keep(opening);
  const read = new TabStore(() => storage).read(store.keep(opening));
  expect(read).toMatchObject(opening);
  expect(meshesOf(read.scene)).toEqual(meshesOf(opening.scene));
  expect(storage.written.filter((key) => key.includes('meshes'))).toHaveLength(1);
  expect(store.read(earlier), 'it has been replaced').toBeUndefined();
});

test('full or forbidden storage keeps nothing, and never the scene before', async () => {
  const storage = storageOf(5000);
  const store = new TabStore(() => storage);
  const id = store.keep(await openingWith(1));
  expect(store.read(id).name).toBe('mine');
  expect(store.keep(await openingWith(500))).toBeUndefined();
  expect(store.read(id)).toBeUndefined();
  const forbidden = new TabStore(() => {
    throw new DOMException('Denied', 'SecurityError');
  });
  expect(forbidden.keep(await openingWith(1))).toBeUndefined();
});
