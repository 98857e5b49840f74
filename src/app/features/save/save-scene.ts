import { arranged } from '../../running/edits';
import { download } from '../../shell/dom';
import { hint } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { bundleScene } from './scene-bundle';

/** Saves the scene as it is now set up, once any edit has been applied, with dragged obstacles and the camera. */
export async function saveScene({ runner, viewport, edits }: Page): Promise<void> {
  if (!runner.closed) await runner.request({});
  const { run } = runner;
  if (!run) return;
  const file = bundleScene({ ...arranged(run), camera: viewport.viewpoint });
  download(file.name, file);
  edits.markSaved(run.scene);
  hint(`Saved as ${file.name}`);
}
