import { formatLink } from '../io/link';
import type { Scene } from '../scene/schema';
import type { Run } from './director';
import { hint } from './messages';

/** Copies a link to the run as it is now set up. The address bar gets it too, in case the clipboard is refused. */
export async function share(run: Run, camera: Scene['camera'], page: Record<string, string>): Promise<void> {
  const { name, origin, scene, simulation } = run;
  // A paddle's place is a moment of its stroke, so only the others are shared as they have been dragged.
  const obstacles = scene.obstacles.map((own, k) => (own.motion ? own : (simulation.obstacles[k] ?? own)));
  history.replaceState(null, '', formatLink({ name, origin, scene: { ...scene, obstacles, camera }, page }));
  try {
    await navigator.clipboard.writeText(location.href);
    hint('Link copied, with your settings and camera');
  } catch {
    hint('Copy the link from the address bar');
  }
}
