import { download } from '../dom';
import { arranged } from '../edits';
import type { Host } from '../host';
import { hint } from '../messages';
import { bundleScene } from './scene-bundle';

/** Saves the scene as it is now set up, once any edit has been applied, with dragged obstacles and the camera. */
export async function saveScene({ director, viewport, edits }: Host): Promise<void> {
  if (!director.closed) await director.request({});
  const { run } = director;
  if (!run) return;
  const file = bundleScene({ ...arranged(run), camera: viewport.viewpoint });
  download(file.name, file);
  edits.markSaved(run.scene);
  hint(`Saved as ${file.name}`);
}
