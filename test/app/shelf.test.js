import { expect, test, vi } from 'vitest';
import { Recorder } from '../../src/app/features/lab/recorder';
import { Shelf } from '../../src/app/features/lab/shelf';
import { builtIn } from '../support/scenes';

class MemoryStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

const [water, oil] = await Promise.all(
  ['water', 'oil'].map((preset) => builtIn('dam-break', { 'fluid.preset': preset })),
);

function recording(name) {
  const recorder = new Recorder(name, { description: 'test', software: true });
  for (const [k, scene] of [water, water, oil].entries()) {
    const frame = { at: 5 + k, time: k, steps: 1, wallMs: 2 / 3, stages: { sort: 0.5 }, densityError: 0.01 };
    recorder.add(frame, { scene, capacity: 10, strategy: 'grid' });
  }
  return recorder.recording;
}

test('a recording counts from its first frame, and notes where the settings changed', () => {
  const { frames, settings } = recording('a');
  expect(frames.map(({ at }) => at)).toEqual([0, 1, 2]);
  expect(settings.map(({ frame, scene }) => `${frame} ${scene.fluid.preset}`)).toEqual(['0 water', '2 oil']);
});

test('what two tabs keep, rename and delete is there after a reload', () => {
  const storage = new MemoryStorage();
  const open = () => new Shelf(() => storage, expect.unreachable);
  const [one, other] = [open(), open()];
  const [a, b, c] = ['a', 'b', 'c'].map(recording);
  one.put(a);
  other.put(b);
  one.put(c);
  one.put(Object.assign(a, { name: 'renamed' }));
  one.remove(c);
  expect(open().files.toSorted((x, y) => x.name.localeCompare(y.name))).toEqual([b, a]);
});

test('a newer stored file gives a notice and is left alone', () => {
  const newer = JSON.stringify({ ...recording('a'), version: 2 });
  const storage = Object.assign(new MemoryStorage(), { 'spillway.lab.x': newer });
  const notice = vi.fn();
  expect(new Shelf(() => storage, notice).files).toEqual([]);
  expect(notice).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('needs a newer Spillway'));
  expect(storage['spillway.lab.x']).toBe(newer);
});

test('forbidden storage gives a notice, and memory keeps the recording', () => {
  const notice = vi.fn();
  const shelf = new Shelf(() => {
    throw new DOMException('denied', 'SecurityError');
  }, notice);
  shelf.put(recording('kept'));
  expect(shelf.files.map(({ name }) => name)).toEqual(['kept']);
  expect(notice).toHaveBeenLastCalledWith(expect.stringContaining('“kept” lasts until a reload'));
});
