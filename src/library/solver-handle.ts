import { fluidIn } from '../gpu/particles';
import type { Readings } from '../measure/readings';
import { createMeter, type Meter } from '../measure/statistics';
import type { Transform } from '../scene/rotation';
import type { Simulation } from '../simulation/simulation';
import { Watchdog } from '../simulation/watchdog';
import { checkedBrush, demand, isNumbers } from './checks';
import { changedLive } from './scene';
import { restoreSnapshot, saveSnapshot } from './snapshots';
import type { Guard, Pose, Solver } from './types';

/** A slip must not record for minutes. */
const MOST_STEPS = 10_000;

function checkSteps(steps: number): void {
  demand(
    Number.isInteger(steps) && steps >= 0 && steps <= MOST_STEPS,
    'steps',
    `a whole number from 0 to ${MOST_STEPS}`,
    steps,
  );
}

function checkObstacle({ obstacles: { length } }: Simulation, index: number): void {
  demand(
    Number.isInteger(index) && index >= 0 && index < length,
    'index',
    `that of one of the ${length} obstacles`,
    index,
  );
}

const poseOf = ({ translation, rotation }: Transform): Pose => ({
  position: [...translation],
  quaternion: [...rotation],
});

function guardFor(watchdog: Watchdog, live: () => unknown): Guard {
  const use = (): Watchdog => {
    live();
    return watchdog;
  };
  return Object.freeze({
    get fault() {
      return use().fault;
    },
    get lastGoodTime() {
      return use().lastGoodTime;
    },
    check: () => use().check(),
    verdict: async () => use().verdict(),
    rollBack: () => use().rollBack(),
  });
}

/** Gives what takes a reading, which `receive` gets after all the earlier ones. */
function readingsInOrder(meter: Meter, receive: (readings: Readings) => void): () => void {
  let latest: Promise<Readings | undefined> = Promise.resolve(undefined);
  return () => {
    const reading = meter.read();
    latest = latest.then(() => reading);
    void latest.then((readings) => readings && receive(readings));
  };
}

/** The public face of a simulation, which checks what it is given. Once disposed of, it lets the simulation be collected. */
export function solverFor(owned: Simulation | undefined, fileWarnings: readonly string[] = []): Solver {
  const live = (): Simulation => {
    if (!owned) throw new Error('This fluid has been disposed of');
    return owned;
  };
  let meter: Meter | undefined;
  let makingMeter: Promise<Meter> | undefined;
  let measureStep: (() => void) | undefined;
  let guarding: { watchdog: Watchdog; guard: Guard } | undefined;
  let changing: Promise<unknown> = Promise.resolve();

  /** What was under way at `dispose` ends as a later call does, and not with WebGPU's complaint. */
  const whileLive = <Result>(work: Promise<Result>): Promise<Result> => work.finally(live);

  /** Each change starts from what the one before has left. */
  function inTurn(change: (simulation: Simulation) => Promise<void>): Promise<void> {
    const done = changing.then(() => whileLive(change(live())));
    changing = done.catch(() => {});
    return done;
  }

  async function startMeter(): Promise<Meter> {
    makingMeter ??= createMeter(live());
    meter = await whileLive(makingMeter);
    return meter;
  }

  const solver: Solver = {
    get particles() {
      return live().particles;
    },
    get capacity() {
      return live().capacity;
    },
    get spacing() {
      return live().scales.spacing;
    },
    get time() {
      return live().time;
    },
    get timeStep() {
      return live().timeStep;
    },
    get tankPose() {
      return poseOf(live().solids.tank);
    },
    get warnings() {
      return [...fileWarnings, ...live().warnings, ...live().runWarnings];
    },
    encode(encoder, steps = 1) {
      const simulation = live();
      demand(typeof encoder?.beginComputePass === 'function', 'encoder', 'a GPUCommandEncoder', encoder);
      checkSteps(steps);
      if (steps > 0) simulation.encode(encoder, steps);
    },
    step(steps = 1) {
      const simulation = live();
      checkSteps(steps);
      if (!measureStep && steps > 0) simulation.step(steps);
      for (let step = 0; measureStep && step < steps; step++) {
        simulation.step();
        measureStep();
      }
    },
    async read() {
      const { count, id, position, velocity, density, pressure, marks } = (await whileLive(live().save())).particles;
      return { count, id, position, velocity, density, pressure, fluid: Uint8Array.from(marks, fluidIn) };
    },
    configure: (settings) => inTurn((simulation) => simulation.configure(changedLive(simulation.scene, settings))),
    moveObstacle(index, centre) {
      const simulation = live();
      checkObstacle(simulation, index);
      demand(isNumbers(centre, 3), 'centre', 'three finite numbers', centre);
      simulation.dragObstacle(index, [...centre]);
    },
    releaseObstacle(index) {
      const simulation = live();
      checkObstacle(simulation, index);
      simulation.releaseObstacle(index);
    },
    async readPoses() {
      await whileLive(live().solids.readBodies());
      return live().solids.transforms.map(poseOf);
    },
    obstaclePose(index) {
      const simulation = live();
      checkObstacle(simulation, index);
      return poseOf(simulation.solids.transforms[index]);
    },
    stir: (brush) => live().stir(brush && checkedBrush(brush)),
    async measure() {
      const readings = await whileLive((meter ?? (await startMeter())).read());
      if (!readings) throw new Error('The GPU device was lost');
      return readings;
    },
    measureEachStep: (receive) =>
      inTurn(async () => {
        demand(receive === undefined || typeof receive === 'function', 'receive', 'a function', receive);
        measureStep = receive && readingsInOrder(await startMeter(), receive);
      }),
    measureLoads: (on = true) =>
      inTurn((simulation) => {
        demand(typeof on === 'boolean', 'on', 'true or false', on);
        return simulation.measureLoads(on);
      }),
    guard() {
      const simulation = live();
      if (guarding) return guarding.guard;
      const watchdog = new Watchdog(simulation);
      guarding = { watchdog, guard: guardFor(watchdog, live) };
      return guarding.guard;
    },
    observe(view) {
      const simulation = live();
      for (const key of ['viewMatrix', 'projection', 'inverseProjection'] as const) {
        demand(isNumbers(view?.[key], 16), `view: ${key}`, '16 finite numbers', view?.[key]);
      }
      const { depth } = view;
      const readable =
        !depth ||
        (depth.format?.startsWith('depth') && depth.sampleCount === 1 && depth.usage & GPUTextureUsage.TEXTURE_BINDING);
      demand(readable, 'view: depth', 'a depth texture with one sample and TEXTURE_BINDING usage', depth);
      simulation.observe(view);
    },
    reset() {
      live().reset();
      guarding?.watchdog.forget();
    },
    save: async () => whileLive(saveSnapshot(live())),
    restore: (snapshot) =>
      inTurn(async (simulation) => {
        await restoreSnapshot(simulation, snapshot);
        guarding?.watchdog.forget();
      }),
    dispose() {
      for (const part of [meter, guarding?.watchdog, owned]) part?.dispose();
      if (!meter)
        makingMeter?.then(
          (late) => late.dispose(),
          () => {},
        );
      owned = meter = makingMeter = measureStep = guarding = undefined;
    },
  };
  return Object.freeze(solver);
}
