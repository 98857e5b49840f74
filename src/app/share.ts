import { formatLink } from '../io/link';
import { BUILT_IN_SCENES } from '../scene/built-in';
import { isMesh } from '../scene/mesh';
import { arranged } from './edits';
import type { Host } from './host';
import { dismissNotice, hint, messageOf, notify } from './messages';

/** Characters. Common servers refuse a request line of 8 kB. */
const LONGEST_LINK = 8000;

/**
 * Copies a link to the run as it is now set up. The address bar gets it too, in case the clipboard is refused. A scene
 * that no link can carry is offered as a file.
 */
export async function share({ director, viewport, edits }: Host, page: Record<string, string>, save: () => unknown) {
  const { run } = director;
  if (!run) return;
  const scene = { ...arranged(run), camera: viewport.viewpoint };
  const offerFile = (why: string): void =>
    notify(`${why} Send it as a file instead.`, {
      label: 'Save the scene',
      run: () => {
        dismissNotice();
        save();
      },
    });
  if (scene.obstacles.some(isMesh)) return offerFile('A link cannot carry this scene’s meshes.');

  // A scene from a file goes as its differences from the first built-in one.
  const name = run.builtIn ? run.name : BUILT_IN_SCENES[0];
  const origin = run.builtIn
    ? run.origin
    : await director.load(name).catch((error) => offerFile(`${messageOf(error)}.`));
  if (!origin) return;
  const link = new URL(formatLink({ name, origin, scene, page }), location.href).href;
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
