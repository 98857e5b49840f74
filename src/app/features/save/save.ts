import { needsFile } from '../../../scene/built-in-meshes';
import { openDialog } from '../../shell/dialog';
import { element, fileStem } from '../../shell/dom';
import { messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Job } from './job';
import { picturesForm } from './pictures-form';
import { resultsForm, snapshotJob } from './results-form';
import { saveScene } from './save-scene';

/** Offers the scene, the run's state, its particles and pictures of it. The fluid waits meanwhile. */
export function openSave(page: Page): void {
  const { runner, player, edits } = page;
  const packed = edits.scene.obstacles.some(needsFile);
  const toOpenAgain = element(
    'section',
    {},
    element('h3', {}, 'To open again'),
    element('button', { autofocus: true, onclick: () => perform(() => saveScene(page)) }, 'Save the scene'),
    element('small', {}, `Its parts, settings and camera, as ${packed ? 'a zip of JSON and its meshes' : 'JSON'}.`),
    element('button', { onclick: () => perform(snapshotJob(page)) }, 'Save a snapshot'),
    element('small', {}, 'The scene and all its particles, to go on from this moment here or on the command line.'),
  );
  const offers = element(
    'div',
    { className: 'offers' },
    toOpenAgain,
    resultsForm(page, perform),
    picturesForm(page, perform),
  );
  const progress = element('progress', { ariaLabel: 'Progress' });
  const status = element('span', { id: 'save-status' });
  const cancel = element('button', { onclick: () => dialog.close() }, 'Cancel');
  const working = element('div', { className: 'working', hidden: true }, progress, status, cancel);

  const closed = new AbortController();
  const { signal } = closed;
  const wasPaused = player.paused;
  player.paused = true;
  const dialog = openDialog('save', 'Save', offers, working);
  dialog.addEventListener('close', () => {
    closed.abort();
    player.paused = wasPaused;
  });

  async function perform(job: Job): Promise<void> {
    dialog.ariaBusy = 'true';
    offers.hidden = true;
    working.hidden = false;
    cancel.focus();
    const onProgress = (fraction: number, text: string): void => {
      progress.value = fraction;
      status.textContent = text;
    };
    try {
      await runner.request({});
      const { run } = runner;
      if (run && !signal.aborted) await job({ run, stem: `spillway-${fileStem(run.name)}`, signal, onProgress });
    } catch (error) {
      if (!signal.aborted) notify(`Not saved: ${messageOf(error)}`);
    }
    dialog.close();
  }
}
