import { FLUID_UNIT } from '../../../gpu/particles';
import { isMeshFile } from '../../../io/mesh-files';
import { IMPORTED_SPACING_KEY } from '../../../io/open-scene';
import { baseName, pathBeside, stemOf } from '../../../io/paths';
import { parseSnapshot } from '../../../io/snapshot';
import { decodeText } from '../../../io/text';
import { InputError, rethrow } from '../../../scene/errors';
import { fitMesh } from '../../../scene/fit';
import { checkFileSize } from '../../../scene/limits';
import { meshesOf } from '../../../scene/mesh';
import { scalesOf } from '../../../scene/scales';
import { spacingOf } from '../../../scene/spacing';
import { checkCapacity } from '../../../simulation/capacity';
import { element, fileStem } from '../../shell/dom';
import { hint, inform } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { float } from '../throw/feature';
import { isTable } from './drop';
import type { Given } from './given';
import { bestMatch } from './match';
import { keepOriginal } from './originals';
import { parseMeshFile, parseSceneFile } from './parser';
import { withProgress } from './progress';
import { Reading } from './reading';

/** Bytes: the most particles and the most triangles come to less. */
const LARGEST_SNAPSHOT = 1e9;

export interface Order {
  page: Page;
  /** The one to open, and all that came with it. */
  file: Given;
  files: readonly Given[];
  /** Asks the user for more. It gives none if they decline. */
  more(title: string, ...explanation: Node[]): Promise<Given[]>;
}

/** Reads, and whenever a file is missing asks for it and reads again. It throws an `AbortError` if the user gives up. */
async function readWhole<Result>(order: Order, read: (reading: Reading) => Promise<Result>): Promise<Result> {
  const { file, more } = order;
  const files = [...order.files];
  for (;;) {
    let reading: Reading | undefined;
    try {
      return await withProgress(`Reading ${baseName(file.path)}`, order.page.closed, (signal) => {
        reading = new Reading(files, signal);
        return read(reading);
      });
    } catch (error) {
      if (!reading?.missing || !(error instanceof InputError)) throw error;
    }
    const names = missingNames(reading.missing, reading.bytes.get(file.path), files);
    const added = await more(
      names.length > 1 ? 'Some files are missing' : 'A file is missing',
      element('p', {}, `${baseName(file.path)} needs ${names.length > 1 ? 'these' : 'this'} too:`),
      element('ul', { className: 'missing' }, ...names.map((name) => element('li', {}, name))),
    );
    if (added.length === 0) throw new DOMException('No file was added', 'AbortError');
    files.push(...added);
  }
}

/** Reading stops at the first file that is missing. The scene's text shows which others would be. */
function missingNames(first: string, scene: Uint8Array | undefined, files: readonly Given[]): string[] {
  const isPart = (path: string): boolean => isMeshFile(path) || isTable(path);
  const text = scene && isPart(first) ? decodeText(scene) : '';
  const named = [...text.matchAll(/"(?:file|geometryFile)"\s*:\s*"([^"\n]*)"/g)].map(([, path]) => path);
  const all = [first, ...named.filter((path) => isPart(path) && !bestMatch(path, files))];
  return [...new Set(all.map(baseName))];
}

export async function openSceneFile(order: Order): Promise<void> {
  const { path } = order.file;
  const opening = await readWhole(order, async (reading) => {
    const { bytes, warnings: fileWarnings } = reading;
    const { scene, warnings, imported } = await parseSceneFile(path, reading);
    try {
      // The page would refuse it too, but in terms of our own key.
      if (imported) checkCapacity(scene, scalesOf(scene), IMPORTED_SPACING_KEY);
    } catch (error) {
      rethrow(path, error);
    }
    bytes.delete(path);
    for (const [file, mesh] of meshesOf(scene)) keepOriginal(mesh, pathBeside(path, file), bytes);
    // The card stands by the scene's name, so the file's need not start every line.
    const brief = warnings.map((warning) => warning.replace(`${path}: `, ''));
    return { name: fileStem(stemOf(path)), scene, imported, warnings: [...brief, ...fileWarnings] };
  });
  await order.page.open(opening, path);
}

export async function openSnapshot(order: Order): Promise<void> {
  const { page, file } = order;
  checkFileSize(file.path, file.size, LARGEST_SNAPSHOT);
  const { scene, state } = await readWhole(order, async () => parseSnapshot(await file.read(), file.path));
  // The page must not choose a count of its own for particles that are already there.
  const counted = (scene.particles ?? scene.spacing) ? scene : { ...scene, spacing: spacingOf(scene) };
  await page.open({ name: fileStem(stemOf(file.path)), scene: counted, state }, file.path);
  await page.runner.request({});
  if (page.runner.run?.origin !== counted) return;
  Object.assign(page.stage, { marked: state.particles.marks.some((mark) => mark % FLUID_UNIT > 0), stale: true });
  hint(`Resumed at ${state.time.toFixed(2)} s`);
}

export async function addMesh(order: Order): Promise<void> {
  const { page, file } = order;
  const { mesh, warnings } = await readWhole(order, async (reading) => {
    const parsed = await parseMeshFile(file.path, reading);
    keepOriginal(parsed.mesh, file.path, reading.bytes);
    return parsed;
  });
  // Another mesh may have its name, also one that an undo would bring back.
  const taken = meshesOf(page.edits.scene);
  let name = baseName(file.path);
  for (let k = 2; taken.has(name); k++) name = baseName(file.path).replace(/\.[^.]*$/, ` (${k})$&`);
  const { scene, note } = fitMesh(page.edits.scene, name, mesh);
  const offer = { label: 'Make it float', run: () => float(page, name) };
  page.edits.commit(scene, () => inform([...warnings, note].join('. '), offer));
}
