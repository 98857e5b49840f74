import { loadBuiltIn } from '../../scene/built-in';
import { InputError } from '../../scene/errors';
import type { Scene } from '../../scene/schema';

async function readFile(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new InputError(`Could not load ${path}; check the connection and try again`);
  return response.text();
}

export const fetchBuiltIn = (name: string): Promise<Scene> => loadBuiltIn(name, readFile);
