import { formatLink } from '../../../io/link';
import { BUILT_IN_SCENES } from '../../../scene/built-in';
import { isMesh } from '../../../scene/mesh';
import { arranged } from '../../running/edits';
import type { Feature } from '../../shell/feature';
import { dismissNotice, hint, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { saveScene } from '../save/feature';

/** Characters. Common servers refuse a request line of 8 kB. */
const LONGEST_LINK = 8000;

/**
 * Copies a link to the run as it is now set up. The address bar gets it too, in case the clipboard is refused. A scene
 * that no link can carry is offered as a file.
 */
async function copyLink(page: Page): Promise<void> {
  const { runner, viewport, edits, appearance } = page;
  const { run } = runner;
  if (!run) return;
  const scene = { ...arranged(run), camera: viewport.viewpoint };
  const offerFile = (why: string): void =>
    notify(`${why} Send it as a file instead.`, {
      label: 'Save the scene',
      run: () => {
        dismissNotice();
        void saveScene(page);
      },
    });
  if (scene.obstacles.some(isMesh)) return offerFile('A link cannot carry this scene’s meshes.');

  // A scene from a file goes as its differences from the first built-in one.
  const name = run.builtIn ? run.name : BUILT_IN_SCENES[0];
  const origin = run.builtIn ? run.origin : await runner.load(name).catch((error) => offerFile(`${messageOf(error)}.`));
  if (!origin) return;
  const link = new URL(formatLink({ name, origin, scene, page: appearance.keys }), location.href).href;
  if (link.length > LONGEST_LINK) return offerFile('This scene has too many parts for a link.');

  history.replaceState(null, '', link);
  edits.markSaved(run.scene);
  try {
    await navigator.clipboard.writeText(link);
    hint('Link copied, with your settings and camera');
  } catch {
    hint('Copy the link from the address bar');
  }
}

export const share = (page: Page): Feature => ({
  commands: [{ button: 'share', keys: ['u'], run: () => copyLink(page) }],
});
