import { baseName, folded } from '../../../io/paths';
import type { Given } from './given';

/** Its names from the file's own upwards, whatever their case and however their accents are composed. */
function namesOf(path: string): string[] {
  const names = folded(path).split(/[/\\]/);
  return names.filter((name) => !['', '.', '..'].includes(name) && !name.endsWith('.zip')).reverse();
}

function commonStart(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((name, k) => name !== b[k]);
  return differing < 0 ? a.length : differing;
}

interface Match {
  file: Given;
  /** Other files fit as well. */
  rivals: Given[];
}

/** The file whose path ends most like the wanted one. Between equals, the very same name wins, and then the later file. */
export function bestMatch(wanted: string, files: readonly Given[]): Match | undefined {
  const names = namesOf(wanted);
  const lastName = (path: string) => baseName(path).normalize('NFC');
  const scores = files.map(({ path }) => {
    const shared = commonStart(names, namesOf(path));
    if (path === wanted) return Number.POSITIVE_INFINITY;
    return shared && shared + (lastName(path) === lastName(wanted) ? 0.5 : 0);
  });
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const [file, ...others] = files.filter((_, k) => best > 0 && scores[k] === best).reverse();
  return file && { file, rivals: others.filter(({ path }) => path !== file.path) };
}
