import { download, element } from '../../shell/dom';
import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Size } from '../../shell/viewport';
import { withFixedSize } from './fixed-size-shots';
import type { Job, Perform } from './job';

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

/** Offers a PNG of this moment, or a video from this moment or from the start. */
export function picturesForm(page: Page, perform: Perform): HTMLFormElement {
  const { player, monitor, viewport } = page;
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

  const size = (): Size => {
    const [width, height] = SIZES[sizes.value] ?? viewport.ownSize;
    return [even(width), even(height)];
  };
  const savePicture: Job = async ({ stem, signal }) => {
    const picture = await withFixedSize(page, size(), (shoot) => shoot().convertToBlob());
    if (!signal.aborted) download(`${stem}.png`, picture);
  };
  const saveVideo: Job = async ({ run: { simulation }, stem, signal, onProgress }) => {
    const loaded = await loadPart('the video encoder', import('./video'));
    if (!loaded || signal.aborted) return;
    const onFrame = (done: number, frames: number): void => {
      onProgress(done / frames, `Frame ${done} of ${frames}`);
      monitor.read(performance.now(), false);
    };
    const video = await withFixedSize(page, size(), async (shoot) => {
      if (fromStart.checked) page.reset();
      return loaded.renderVideo({
        simulation,
        shoot,
        seconds: seconds.valueAsNumber,
        rate: player.rate,
        signal,
        onFrame,
      });
    });
    download(`${stem}-${video.name}`, video);
  };

  const form = element(
    'form',
    {},
    element('h3', {}, 'Pictures'),
    element('label', {}, 'Size', sizes),
    element('button', { type: 'button', onclick: () => perform(savePicture) }, 'Save a picture'),
    element('label', {}, 'Length, in seconds', seconds),
    element('label', {}, 'From the start of the scene', fromStart),
    element('button', { type: 'submit' }, 'Save a video'),
    element('small', {}, 'It is rendered frame by frame, so it is smooth on any machine.'),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    perform(saveVideo);
  };
  return form;
}
