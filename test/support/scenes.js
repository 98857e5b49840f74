import { readFile } from 'node:fs/promises';
import { loadBuiltIn } from '../../src/scene/built-in';
import { withSettings } from '../../src/scene/settings';

export async function builtIn(name, changes = {}) {
  const read = (path) => readFile(new URL(`../../public/${path}`, import.meta.url), 'utf8');
  return withSettings(await loadBuiltIn(name, read), changes);
}
