import { checksumOfPlaces, type Places } from '../io/frame-places';
import type { Snapshot } from '../io/snapshot';
import { Runner } from '../measure/runner';
import { startProgress } from './progress';

/** The frames that a folder holds already. */
export interface HeldFrames {
  /** The numbers of those that a resumed run would keep, rising. There is at least one. */
  kept: number[];
  every: number;
  /** Nothing if there is no such frame. */
  placesIn(frame: number): Promise<Places | undefined>;
}

/** The number of a frame which shows that the folder is not that of the snapshot's run, if there is one. */
export async function foreignFrame(
  snapshot: Snapshot,
  held: HeldFrames,
  device: GPUDevice,
): Promise<number | undefined> {
  const { state, lastFrame } = snapshot;
  const last = held.kept[held.kept.length - 1];

  // A frame that the snapshot knows settles it, unless kept frames follow that one.
  const known = [checksumOfPlaces(state.particles), lastFrame?.checksum];
  const moments = [
    // A frame is taken within half a step of its time, and steps change by a few percent.
    { time: state.time, slack: 0.45 * state.timeStep },
    ...(lastFrame ? [{ time: lastFrame.due, slack: 1e-6 * held.every }] : []),
  ];
  for (const { time, slack } of moments) {
    const frame = Math.round(time / held.every);
    const places = frame >= last && Math.abs(frame * held.every - time) < slack && (await held.placesIn(frame));
    if (places) return known.includes(checksumOfPlaces(places)) ? undefined : frame;
  }

  if (!couldLeadTo(snapshot, (await held.placesIn(last)) as Places)) return last;
  // The page's runs cannot be repeated, nor can those of a version that kept no record of its frames.
  return lastFrame === undefined ? undefined : firstToDiffer(snapshot, held, device);
}

/** Particles stay in the tank, get their ids in order, and never come back. */
function couldLeadTo({ scene, state }: Snapshot, { id, position }: Places): boolean {
  const earlier = new Set(id);
  const newest = scene.emitters.length > 0 ? id.reduce((most, each) => Math.max(most, each), -1) : state.nextId;
  return (
    id.every((each) => each < state.nextId) &&
    state.particles.id.every((each) => each > newest || earlier.has(each)) &&
    position.every((value, at) => value < 1.01 * scene.tank.size[at % 3])
  );
}

/** Runs the scene again from its start, which gives the same bits if the frames are its own. */
async function firstToDiffer({ scene }: Snapshot, held: HeldFrames, device: GPUDevice): Promise<number | undefined> {
  const runner = await Runner.create(device, scene);
  const progress = startProgress('checking the earlier frames');
  try {
    for (const [index, frame] of held.kept.entries()) {
      await runner.advanceTo(frame * held.every, () => progress.update(index / held.kept.length));
      const { particles } = await runner.save();
      if (checksumOfPlaces(particles) !== checksumOfPlaces((await held.placesIn(frame)) as Places)) return frame;
    }
    return undefined;
  } finally {
    progress.finish();
    runner.dispose();
  }
}
