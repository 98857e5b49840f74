import { BUILT_IN_SCENES } from '../../../scene/built-in';
import { needsFile } from '../../../scene/built-in-meshes';
import type { Feature } from '../../shell/feature';
import { dismissNotice, hint, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { reload } from '../reload/feature';
import { saveScene } from '../save/feature';
import { linkTo, setUpOf } from './link';

/**
 * Copies a link to the run as it is now set up. The address bar gets it too, in case the clipboard is refused. A scene
 * that no link can carry is offered as a file.
 */
async function copyLink(page: Page): Promise<void> {
  const { runner, edits } = page;
  const { run } = runner;
  if (!run) return;
  const offerFile = (why: string): void =>
    notify(`${why} Send it as a file instead.`, {
      label: 'Save the scene',
      run: () => {
        dismissNotice();
        void saveScene(page);
      },
    });

  if (run.scene.obstacles.some(needsFile)) return offerFile('A link cannot carry this scene’s meshes.');

  // A scene from a file goes as its differences from the first built-in one.
  const name = run.builtIn ? run.name : BUILT_IN_SCENES[0];
  const origin = run.builtIn ? run.origin : await runner.load(name).catch((error) => offerFile(`${messageOf(error)}.`));
  if (!origin) return;
  const link = linkTo(page, setUpOf(page, run), { name, origin });
  if (!link) return offerFile('This scene has too many parts for a link, or too long a table.');

  edits.markSaved(run.scene);
  page.feature(reload).showLink(link);
  try {
    await navigator.clipboard.writeText(link.href);
    hint('Link copied, with your settings and camera');
  } catch {
    hint('Copy the link from the address bar');
  }
}

export const share = (page: Page): Feature => ({
  commands: [{ button: 'share', keys: ['u'], run: () => copyLink(page) }],
});
