import { isFree } from '../../../scene/body';
import { isMesh } from '../../../scene/mesh';
import type { Scene } from '../../../scene/schema';
import { hint, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { withNewPart, withoutPart } from '../editor/parts';
import { wasAdded } from './added';
import type { Crowd } from './room';
import { afloat, type Toy, thrown } from './toys';

/** Changes the scene by what is in the tank now, and keeps the fluid running. */
async function change(page: Page, changed: (scene: Scene, crowd: Crowd) => Scene): Promise<void> {
  const { runner, edits, player } = page;
  const { run } = runner;
  if (!run) return;
  const read = await run.solver.read().catch(() => undefined);
  const now = runner.run;
  if (now?.origin !== run.origin) return;
  // A boat that was on its way has brought a new simulation.
  if (now !== run) return change(page, changed);
  if (!read) return;
  const { obstacles, solids, scales } = run.simulation;
  const crowd = { fluid: read.position, solids: obstacles.map((_, k) => solids.boundsOf(k)), spacing: scales.spacing };
  try {
    edits.play(changed(edits.scene, crowd));
    hint(player.paused ? 'Press play, or Space, to let it go' : 'Drag it, and let go to fling it');
  } catch (error) {
    notify(messageOf(error));
  }
}

export const throwIn = (page: Page, toy: Toy): Promise<void> =>
  change(page, (scene, crowd) => withNewPart(scene, 'obstacles', thrown(toy, scene, crowd)));

/** Sets the mesh from this file free. */
export const float = (page: Page, file: string): Promise<void> =>
  change(page, (scene, crowd) => ({
    ...scene,
    obstacles: scene.obstacles.map((each) =>
      isMesh(each) && each.file === file && !isFree(each) ? afloat(each, scene, crowd) : each,
    ),
  }));

export function clear({ runner: { run }, edits }: Page): void {
  const without = (scene: Scene, obstacle: Scene['obstacles'][number], k: number): Scene =>
    run && wasAdded(run, obstacle, k) ? withoutPart(scene, 'obstacles', k) : scene;
  edits.play(edits.scene.obstacles.reduceRight(without, edits.scene));
}
