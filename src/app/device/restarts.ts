import { openPage } from '../open-page';
import { Edits } from '../running/edits';
import { Monitor } from '../running/monitor';
import { type Address, parseAddress } from '../shell/address';
import { byId } from '../shell/dom';
import { type Action, halt, messageOf } from '../shell/messages';
import type { CarryOver } from './carry-over';

/** A restart replaces these elements with blank copies, which drops the listeners of the page on the old device. */
const RENEWED = ['main', 'lab', 'editor'];

const REASSURANCE = 'Your scene, settings and recordings are kept, and the fluid starts again.';

/** Runs the page, and whenever its device fails offers to run it again on a new one. Nothing is reloaded or stored. */
export async function runPage(first: GPUAdapter, findAdapter: () => Promise<GPUAdapter | null>): Promise<void> {
  const address = parseAddress(location.search, matchMedia('(prefers-reduced-motion: reduce)').matches);
  const carried: CarryOver = { address, edits: new Edits(), monitor: new Monitor() };
  const blanks = RENEWED.map((id) => byId(id).cloneNode(true));
  addEventListener('beforeunload', (event) => carried.edits.unsaved && event.preventDefault());

  function stop(title: string, cause: string): void {
    const { last } = carried;
    const actions: Action[] = [{ label: 'Restart', run: () => restart({}) }];
    if (last) {
      const particles = Math.ceil(last.particles / 2);
      actions.push(
        { label: 'Restart with half the particles', run: () => restart({ particles }) },
        { label: 'Save the scene', run: last.save },
      );
    }
    byId('lab').hidden = byId('editor').hidden = true;
    halt(title, `${cause} ${last ? REASSURANCE : ''}`.trim(), actions);
  }

  async function restart(changes: Address['changes']): Promise<void> {
    for (const [k, id] of RENEWED.entries()) byId(id).replaceWith(blanks[k].cloneNode(true));
    Object.assign(document.body, { className: '', ariaBusy: null }).dataset.state = 'loading';
    try {
      const adapter = await findAdapter();
      if (adapter) await openPage(adapter, carried, changes, stop);
      else stop('WebGPU found no graphics card', 'Wait a moment and try again, or else restart the browser.');
    } catch (error) {
      stop('Spillway could not restart', `${messageOf(error)}.`);
    }
  }

  await openPage(first, carried, {}, stop);
}
