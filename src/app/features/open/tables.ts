import { parseMotionTable } from '../../../io/motion-table';
import { baseName } from '../../../io/paths';
import { decodeText } from '../../../io/text';
import { isFree } from '../../../scene/body';
import { InputError } from '../../../scene/errors';
import { checkFileSize, LIMITS } from '../../../scene/limits';
import type { MotionTable } from '../../../scene/motion/schema';
import { withSettings } from '../../../scene/settings';
import { choose } from '../../shell/choose';
import { inform, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { labelAt, type Slot, slotsOf } from '../editor/parts';
import { plots } from '../plots/feature';
import type { Given } from './given';

interface Read {
  table: MotionTable;
  warnings: string[];
}

async function readMotion({ path, size, read }: Given): Promise<Read> {
  checkFileSize(path, size, LIMITS.textBytes);
  const warnings: string[] = [];
  return { table: parseMotionTable(decodeText(await read()), path, (warning) => warnings.push(warning)), warnings };
}

/** A table's times count from the start, so the fluid starts again. */
function follow(page: Page, { list, index }: Slot, { path }: Given, { table, warnings }: Read): void {
  const key = list === 'tank' ? 'tank' : `obstacles.${index}`;
  page.edits.commit(withSettings(page.edits.scene, { [`${key}.motion.table`]: table }, path), () => {
    page.reset();
    if (warnings.length > 0) inform(warnings.join('. '));
  });
}

/** Makes the tank or an obstacle follow a file. */
export async function moveByTable(page: Page, slot: Slot, file: Given): Promise<void> {
  follow(page, slot, file, await readMotion(file));
}

/** A table that comes alone is a motion or a measurement. If it could be either, the user says which. */
export async function openTable(page: Page, file: Given): Promise<void> {
  const name = baseName(file.path);
  const motion = await readMotion(file).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (motion) {
    const { scene } = page.edits;
    const solids = slotsOf(scene).filter(
      ({ list, index }) => list === 'tank' || (list === 'obstacles' && !isFree(scene.obstacles[index])),
    );
    const answers = solids.map((slot) => [labelAt(scene, slot), slot] as const);
    const question = `${name} holds shifts or angles. What is to follow them?`;
    const answer = await choose<Slot | 'plot'>('which', 'Move by this table', question, [
      ...answers,
      ['Nothing: it is a measurement', 'plot'],
    ]);
    if (answer !== 'plot') return answer && follow(page, answer, file, motion);
  }
  await page.feature(plots).open();
  const asMotion = motion ? '' : ' If it is a motion, load it as a part’s Table in the editor.';
  notify(`To compare ${name} with the run, drop it on one of the plots, or press Overlay… there.${asMotion}`);
}
