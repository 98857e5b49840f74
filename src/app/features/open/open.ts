import { MESH_EXTENSIONS } from '../../../io/mesh-files';
import { baseName, extensionOf } from '../../../io/paths';
import { InputError } from '../../../scene/errors';
import { choose } from '../../shell/choose';
import { element } from '../../shell/dom';
import { dismissNotice, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Slot } from '../editor/parts';
import { lab } from '../lab/feature';
import { askForFiles } from './ask';
import { checkFileCount, type Given, givenByDrop, isLitter } from './given';
import { type FileKind, kindsOf } from './kinds';
import { addMesh, openSceneFile, openSnapshot } from './openers';
import { withProgress } from './progress';

const MESHES = 'STL, OBJ, PLY, glTF or GLB';

const OPENABLE = [
  ['A scene', 'Spillway’s or SPlisHSPlasH’s JSON, with its meshes and tables: as files, a folder or a zip'],
  ['A mesh', `${MESHES}, in any units. It is fitted into this tank`],
  ['A motion', 'A CSV file of times, and of shifts or angles for the tank or an obstacle to follow'],
  ['A snapshot', 'It goes on from where it was saved'],
];

export function openChosen(page: Page): Promise<void> {
  const kinds = OPENABLE.map(([what, how]) => element('li', {}, element('strong', {}, what), element('p', {}, how)));
  const privacy = element('small', {}, 'Your files stay on this device.');
  return openGiven(page, askForFiles('Open', element('ul', {}, ...kinds), privacy));
}

export function openChosenMesh(page: Page): Promise<void> {
  return openGiven(page, askForFiles('Add a mesh', element('p', {}, `${OPENABLE[1][1]}.`)), ['mesh']);
}

export async function openChosenTable(page: Page, slot: Slot): Promise<void> {
  const columns = 'A CSV file with a column of time (s), and any of the shifts x, y, z (m) and angles rx, ry, rz (°).';
  try {
    const [file] = await askForFiles('Follow a table', element('p', {}, columns));
    if (file) await (await import('./tables')).moveByTable(page, slot, file);
  } catch (error) {
    notify(messageOf(error));
  }
}

export function openDropped(page: Page, dropped: (File | FileSystemEntry)[]): Promise<void> {
  return openGiven(page, givenByDrop(dropped));
}

/** Each zip gives way to its files. */
async function unpacked(given: readonly Given[]): Promise<Given[]> {
  checkFileCount(given[0]?.path.split('/')[0], given.length);
  const files: Given[] = [];
  for (const file of given.filter(({ path }) => given.length === 1 || !isLitter(path.replace(/^[^/]*\//, '')))) {
    // A zip deep in a folder is more likely a backup than the thing to open.
    const packed = extensionOf(file.path) === 'zip' && !file.path.includes('/');
    files.push(...(packed ? await (await import('./zip')).filesInZip(file) : [file]));
  }
  return files;
}

/** Whatever goes wrong, there is one notice, and the running scene carries on. */
async function openGiven(page: Page, giving: Promise<Given[]>, first: FileKind[] = []): Promise<void> {
  try {
    const given = await giving;
    if (given.length === 0) return;
    dismissNotice();
    const kinds = await withProgress('Looking through the files', page.closed, async (signal) =>
      kindsOf(await unpacked(given), signal),
    );
    const files = [...kinds.keys()];
    const of = (...wanted: FileKind[]): Given[] => files.filter((file) => wanted.includes(kinds.get(file) as FileKind));

    const candidates = [of(...first), of('scene', 'snapshot'), of('mesh')].find(({ length }) => length > 0);
    if (candidates) {
      const file = await oneOf(candidates);
      if (!file) return;
      const open = { scene: openSceneFile, snapshot: openSnapshot, mesh: addMesh }[kinds.get(file) as 'scene'];
      await open({ page, file, files, more: async (...asked) => unpacked(await askForFiles(...asked)) });
    } else if (of('lab').length > 0) {
      const shelf = (await page.feature(lab).open())?.saved;
      for (const file of of('lab')) await shelf?.load(file);
    } else if (of('table').length > 0) {
      await (await import('./tables')).openTable(page, of('table')[0]);
    } else throw refusalOf(given, of('frame'));
  } catch (error) {
    if ((error as Error).name !== 'AbortError') notify(messageOf(error));
  }
}

function oneOf(files: Given[]): Given | Promise<Given | undefined> {
  if (files.length === 1) return files[0];
  const sorted = files.toSorted((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
  const distinct = new Set(files.map(({ path }) => baseName(path))).size === files.length;
  const answers = sorted.map((file) => [distinct ? baseName(file.path) : file.path, file] as const);
  return choose('which', 'Which one?', `There are ${files.length} files here that could be opened.`, answers);
}

function refusalOf([{ path }, ...others]: Given[], frames: Given[]): InputError {
  if (frames.length > 0) {
    return new InputError(
      `${baseName(frames[0].path)}: is a frame of results, for a program such as ParaView. To go on with a run, save and open a snapshot.`,
    );
  }
  const what = others.length > 0 || extensionOf(path) === 'zip' ? `${path.split('/')[0]}: found` : `${path}: is`;
  return new InputError(`${what} no scene (json), mesh (${MESH_EXTENSIONS.join(', ')}), snapshot or recording`);
}
