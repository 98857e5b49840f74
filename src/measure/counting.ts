import type { Pass } from '../gpu/kernel';
import { onePass, type Stages } from '../gpu/stages';
import { takePairCounts } from '../neighbours/counters';
import type { Counters } from './results';
import type { Rig } from './rig';

/** The first of a run may ease its seeds apart, so it is left out. */
const STEPS_LEFT_OUT = 1;
const STEPS_COUNTED = 2;

/** Counts the work of a step on a rig that was made with `counting`. Pair tests and bytes are for each particle. */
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
    return { ...tally, ...(await takePairCounts(device, counters)) };
  };

  await run(STEPS_LEFT_OUT);
  const { pairTests, laneSlots, dispatches } = await run(STEPS_COUNTED);
  return {
    pairTests: pairTests / STEPS_COUNTED / Math.max(capacity, 1),
    idleLanes: laneSlots > 0 ? Math.max(0, 1 - pairTests / laneSlots) : 0,
    dispatches: dispatches / STEPS_COUNTED,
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
