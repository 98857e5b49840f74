import { type Address, soundChanges } from './address';
import type { Host } from './host';
import type { Kept } from './kept';
import { notify } from './messages';

/** Starts what ran on the last device, with these changes, or else what the URL asks for. */
export async function startFirstRun(
  { director, viewport }: Host,
  { address, last }: Kept,
  changes: Address['changes'],
) {
  if (last) {
    viewport.frame(last.opening.scene, last.viewpoint);
    return director.request({ open: last.opening, changes });
  }
  if (address.faults.length > 0) notify(address.faults[0]);
  // A URL that is refused runs without its bad keys, or else without any.
  const sound = soundChanges(await director.load(address.scene), address.changes);
  for (const asked of [address.changes, sound, {}]) {
    if (!director.run) await director.request({ open: address.scene, changes: asked, source: 'URL' });
  }
}
