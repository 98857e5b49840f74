import type { Page } from '../../shell/page';
import type { Size } from '../../shell/viewport';
import { loads } from '../loads/feature';

/** The arrows' labels are as large in a picture as in a window this many rem high or wide. */
const SHORTER_SIDE = 40;

/** Draws the stage as it is now, and gives the picture. It is the same canvas every time. */
export type Shoot = () => OffscreenCanvas;

/** Lends the stage at a fixed size, in full resolution and with the player waiting, and then puts all back. */
export async function withFixedSize<Result>(
  page: Page,
  size: Size,
  use: (shoot: Shoot) => Promise<Result>,
): Promise<Result> {
  const { stage, viewport, player, runner } = page;
  await runner.request({});
  const { scalable } = stage;
  const picture = new OffscreenCanvas(...size);
  const context = picture.getContext('2d', { alpha: false }) as OffscreenCanvasRenderingContext2D;
  player.held++;
  stage.scalable = false;
  viewport.fixedSize = size;
  try {
    return await use(() => {
      stage.draw();
      // A WebGPU canvas can be read only in the task that drew it.
      context.drawImage(viewport.canvas, 0, 0, ...size);
      if (page.appearance.forces) page.feature(loads).marks?.paint(context, Math.min(...size) / SHORTER_SIDE);
      return picture;
    });
  } finally {
    viewport.fixedSize = undefined;
    stage.scalable = scalable;
    player.forgetTime();
    player.held--;
  }
}
