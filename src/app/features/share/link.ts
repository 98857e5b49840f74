import { formatLink } from '../../../io/link';
import { needsFile } from '../../../scene/built-in-meshes';
import type { Scene } from '../../../scene/schema';
import { arranged } from '../../running/edits';
import type { Run } from '../../running/run';
import type { Page } from '../../shell/page';
import { camera } from '../camera/feature';

/** Characters. Common servers refuse a request line of 8 kB. */
const LONGEST_LINK = 8000;

/** The scene as it is now set up, with dragged obstacles and with the camera if the user has placed it. */
export const setUpOf = (page: Page, run: Run): Scene => ({
  ...arranged(run),
  camera: page.feature(camera).cameraToKeep(run),
});

/** A link that opens `scene` as changes to a built-in one, if one can carry it. */
export function linkTo(page: Page, scene: Scene, { name, origin }: Pick<Run, 'name' | 'origin'>): URL | undefined {
  if (scene.obstacles.some(needsFile)) return undefined;
  const link = new URL(formatLink({ name, origin, scene, page: page.appearance.keys }), location.href);
  return link.href.length > LONGEST_LINK ? undefined : link;
}
