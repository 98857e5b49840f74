import type { CarryOver } from '../device/carry-over';
import { type Address, soundChanges } from '../shell/address';
import { notify } from '../shell/messages';
import type { Page } from '../shell/page';

/** Starts what ran on the last device, with these changes, or else what the URL asks for. */
export async function startFirstScene(
  { runner, viewport }: Page,
  { address, last }: CarryOver,
  changes: Address['changes'],
) {
  if (last) {
    viewport.frame(last.opening.scene, last.viewpoint);
    return runner.request({ open: last.opening, changes });
  }
  if (address.faults.length > 0) notify(address.faults[0]);
  // A URL that is refused runs without its bad keys, or else without any.
  const sound = soundChanges(await runner.load(address.scene), address.changes);
  for (const asked of [address.changes, sound, {}]) {
    if (!runner.run) await runner.request({ open: address.scene, changes: asked, source: 'URL' });
  }
}
