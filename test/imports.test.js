import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A folder may import those before it. Biome refuses cycles within one. */
const ORDER = [
  'gpu',
  'scene',
  'neighbours',
  'bvh',
  'obstacles',
  'bodies',
  'solver',
  'adapt',
  'simulation',
  'select',
  'render',
  'measure',
  'io',
  'library',
  'index.ts',
  'app',
  'cli',
];

const root = new URL('../src/', import.meta.url);
const files = readdirSync(root, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => {
    const path = name.replaceAll('\\', '/');
    const code = readFileSync(new URL(path, root), 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, '');
    const imports = [...code.matchAll(/(?:from |import |import\()'([^']+)'/g)].map(([, target]) => target);
    return { path, code, imports, rank: ORDER.indexOf(path.split('/')[0]) };
  });

const offenders = (isWrong) =>
  files.flatMap((file) =>
    file.imports.filter((target) => isWrong(file, target)).map((target) => `${file.path}: ${target}`),
  );

test('every folder has its place in the order', () => {
  expect(readdirSync(root).sort()).toEqual(ORDER.toSorted());
});

test('imports run one way', () => {
  const rankOf = (path, target) => ORDER.indexOf(posix.join(posix.dirname(path), target).split('/')[0]);
  expect(rankOf('gpu/kernel.ts', '../scene/schema')).toBe(1);
  expect(offenders(({ path, rank }, target) => target.startsWith('.') && rankOf(path, target) > rank)).toEqual([]);
  expect(offenders(({ path }, target) => path.startsWith('cli/') && target.includes('../app/'))).toEqual([]);
});

test('nothing before the renderer knows of three.js', () => {
  expect(offenders(({ rank }, target) => rank < ORDER.indexOf('render') && /^three\b/.test(target))).toEqual([]);
});

test('only the command touches Node, and only the page the DOM', () => {
  expect(offenders(({ path }, target) => !path.startsWith('cli/') && /^(node:|webgpu$)/.test(target))).toEqual([]);
  const using = (pattern) => [
    ...new Set(files.filter(({ code }) => pattern.test(code)).map(({ rank }) => ORDER[rank])),
  ];
  expect(using(/(?<![\w.'])(document|window|location|localStorage|indexedDB)\.\w/)).toEqual(['app']);
  expect(using(/(?<![\w.'])process\.\w/)).toEqual(['cli']);
});

test('every wait for the GPU prompts its report', () => {
  const unprompted = /(?<!promptly\([^;]*)\.(onSubmittedWorkDone|mapAsync)\(/;
  expect(unprompted.test('await queue.onSubmittedWorkDone();')).toBe(true);
  expect(files.filter(({ code }) => unprompted.test(code)).map(({ path }) => path)).toEqual([]);
});
