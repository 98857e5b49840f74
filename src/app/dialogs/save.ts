import { download, element } from '../dom';
import type { Host } from '../host';
import { loadPart, messageOf, notify } from '../messages';
import type { Size } from '../viewport';
import { withStand } from './camera-stand';
import { openDialog } from './dialog';

const SIZES: Record<string, Size | undefined> = {
  'As on the screen': undefined,
  '1280 × 720': [1280, 720],
  '1920 × 1080': [1920, 1080],
  '1080 × 1920': [1080, 1920],
  '3840 × 2160': [3840, 2160],
};

/** Seconds. The file is built in memory. */
const LONGEST = 60;

/** Video codecs want even sides. */
const even = (length: number): number => 2 * Math.max(1, Math.round(length / 2));

/** Offers a PNG of this moment, or a video from this moment or from the start. The fluid waits meanwhile. */
export function openSave(host: Host, reset: () => void): void {
  const { director, player, monitor, viewport } = host;
  const sizes = element('select', {}, ...Object.keys(SIZES).map((name) => element('option', {}, name)));
  const seconds = element('input', {
    type: 'number',
    value: '5',
    min: '0.1',
    max: `${LONGEST}`,
    step: 'any',
    required: true,
  });
  const fromStart = element('input', { type: 'checkbox' });
  const fields = element(
    'fieldset',
    {},
    element('label', {}, 'Size', sizes),
    element('button', { type: 'button', autofocus: true, onclick: () => attempt(savePicture) }, 'Save a picture'),
    element('hr'),
    element('label', {}, 'Length, in seconds', seconds),
    element('label', {}, 'From the start of the scene', fromStart),
    element('button', { type: 'submit' }, 'Save a video'),
    element('small', {}, 'It is rendered frame by frame, so it is smooth on any machine.'),
  );
  const progress = element('progress', { ariaLabel: 'Progress' });
  const status = element('span', { id: 'save-status' });
  const cancel = element('button', { type: 'button', onclick: () => dialog.close() }, 'Cancel');
  const working = element('div', { className: 'working', hidden: true }, progress, status, cancel);
  const form = element('form', {}, fields, working);
  form.onsubmit = (event) => {
    event.preventDefault();
    void attempt(saveVideo);
  };

  const closed = new AbortController();
  const wasPaused = player.paused;
  player.paused = true;
  const dialog = openDialog('save', 'Save', form);
  dialog.addEventListener('close', () => {
    closed.abort();
    player.paused = wasPaused;
  });

  async function attempt(save: (size: Size, stem: string) => Promise<void>): Promise<void> {
    const [width, height] = SIZES[sizes.value] ?? viewport.ownSize;
    dialog.ariaBusy = 'true';
    fields.hidden = true;
    working.hidden = false;
    cancel.focus();
    try {
      await save([even(width), even(height)], `spillway-${director.run?.name}`);
    } catch (error) {
      if (!closed.signal.aborted) notify(`Not saved: ${messageOf(error)}`);
    }
    dialog.close();
  }

  async function savePicture(size: Size, stem: string): Promise<void> {
    const picture = await withStand(host, size, (shoot) => shoot().convertToBlob());
    if (!closed.signal.aborted) download(`${stem}.png`, picture);
  }

  async function saveVideo(size: Size, stem: string): Promise<void> {
    const loaded = await loadPart('the video encoder', import('./video'));
    if (!loaded || closed.signal.aborted) return;
    const onFrame = (done: number, frames: number): void => {
      progress.value = done / frames;
      status.textContent = `Frame ${done} of ${frames}`;
      monitor.read(performance.now(), false);
    };
    const video = await withStand(host, size, async (shoot) => {
      if (fromStart.checked) reset();
      const film = { shoot, seconds: seconds.valueAsNumber, rate: player.rate, signal: closed.signal, onFrame };
      return director.run && loaded.renderVideo({ ...film, simulation: director.run.simulation });
    });
    if (video) download(`${stem}-${video.name}`, video);
  }
}
