import { WORD } from '../gpu/buffers';
import type { Pass } from '../gpu/kernel';
import { onePass, type Stages } from '../gpu/stages';
import { takeCounts } from '../neighbours/counters';
import type { Counters } from './results';
import type { Rig } from './rig';

/** The first of a run may ease its seeds apart, so it is left out. */
const STEPS_LEFT_OUT = 1;
const STEPS_COUNTED = 2;

/** Counts the work of a step on a rig that was made with `counting`. All but the dispatches are for each particle. */
export async function countWork(rig: Rig): Promise<Counters> {
  const { simulation } = rig;
  const { device, counters, capacity } = simulation;
  if (!counters) throw new Error('This simulation does not count');

  const run = async (steps: number) => {
    const tally = { dispatches: 0 };
    for (let step = 0; step < steps; step++) {
      simulation.step(1, (encoder) => countingDispatches(onePass(encoder), tally));
      rig.draw();
    }
    return { ...tally, ...(await takeCounts(device, counters)) };
  };

  await run(STEPS_LEFT_OUT);
  const counts = await run(STEPS_COUNTED);
  const forEach = (count: number): number => count / STEPS_COUNTED / Math.max(capacity, 1);
  const idle = (busy: number, slots: number): number => (slots > 0 ? Math.max(0, 1 - busy / slots) : 0);
  return {
    pairTests: forEach(counts.pairTests),
    idleLanes: idle(counts.pairTests, counts.laneSlots),
    idleInHits: idle(counts.hits, counts.hitSlots),
    atomics: forEach(counts.atomics),
    barriers: forEach(counts.barriers),
    bytesRead: forEach(WORD * counts.wordsRead),
    dispatches: counts.dispatches / STEPS_COUNTED,
    bytes: simulation.bytes / Math.max(capacity, 1),
  };
}

function countingDispatches(stages: Stages, tally: { dispatches: number }): Stages {
  const counted = (pass: Pass): Pass => ({
    setPipeline: pass.setPipeline.bind(pass),
    setBindGroup: pass.setBindGroup.bind(pass),
    dispatchWorkgroups(...size) {
      tally.dispatches++;
      return pass.dispatchWorkgroups(...size);
    },
    dispatchWorkgroupsIndirect(...source) {
      tally.dispatches++;
      return pass.dispatchWorkgroupsIndirect(...source);
    },
  });
  return { begin: (stage) => counted(stages.begin(stage)), end: () => stages.end() };
}
