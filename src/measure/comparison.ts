import type { AdapterSummary } from '../gpu/device';
import { Timer } from '../gpu/timer';
import { InputError } from '../scene/errors';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { withSettings } from '../scene/settings';
import { checkCapacity } from '../simulation/capacity';
import type { SimulationOptions } from '../simulation/simulation';
import { countWork } from './counting';
import type { Experiment, Variant } from './experiments';
import { type Comparison, LAB_FILE_VERSION, type Plan, type Sample, type VariantResult } from './results';
import { Rig, type ScreenMaker } from './rig';
import { leadIn, leadInScene, type Start, shareState, stepFor } from './starts';
import { pacesOf, type Workload, workloadOf } from './workload';

export const DEFAULT_PLAN: Plan = { frames: 30, warmUp: 10, repeats: 5, startAt: 1 };

export interface ComparisonOptions {
  device: GPUDevice;
  adapter: AdapterSummary;
  scene: Scene;
  experiment: Experiment;
  plan: Plan;
  screenFor: ScreenMaker;
  /** A state at `plan.startAt`, for the variants that can share it. The others run from their seeds to that time. */
  from?: Start;
  counters?: boolean;
  /** Aborting it rejects the comparison after the frame in hand. */
  signal?: AbortSignal;
  onProgress?(progress: ComparisonProgress): void;
}

export interface ComparisonProgress {
  phase: 'Reaching the start' | 'Timing' | 'Counting';
  variant: string;
  /** Of the whole comparison's forecast work, from 0 to 1. */
  done: number;
}

/** The scene of each variant. It throws `InputError` for one that cannot run. */
export function scenesOf(base: Scene, variants: Variant[]): Scene[] {
  const scenes = variants.map(({ label, changes }) => withSettings(base, changes, label));
  for (const scene of scenes) checkCapacity(scene, scalesOf(scene));
  return scenes;
}

interface Entrant extends Start {
  rig: Rig;
  /** Frames for each one of the plan's. */
  stretch: number;
  /** Of one turn, in the forecast. */
  work: number;
  result: VariantResult;
}

/** Times an experiment's variants in turn, again and again, over the same simulated time and camera path. */
export async function compare(options: ComparisonOptions): Promise<Comparison> {
  const { device, adapter, scene, experiment, plan } = options;
  const contest = new Contest(options);
  const entrants = await withinMemory(device, () => contest.run().finally(() => contest.dispose()));
  return {
    format: 'spillway-comparison',
    version: LAB_FILE_VERSION,
    name: experiment.title,
    date: new Date().toISOString(),
    adapter,
    scene,
    plan,
    basis: experiment.basis,
    start: entrants.every(({ state }) => state === entrants[0].state) ? 'same state' : 'same time',
    variants: entrants.map(({ result }) => result),
  };
}

/** A lack of memory is the cause of whatever else goes wrong with it, so it is what is reported. */
export async function withinMemory<Value>(device: GPUDevice, work: () => Promise<Value>): Promise<Value> {
  device.pushErrorScope('out-of-memory');
  const outcome = work();
  await outcome.catch(() => {});
  if (await device.popErrorScope()) throw new InputError('This GPU has too little memory for the comparison');
  return outcome;
}

/** There and back, so that a steady drift in the machine's speed favours nobody. */
export function inTurns<Entrant>(entrants: Entrant[], repeats: number): Entrant[] {
  return Array.from({ length: repeats }, (_, repeat) => (repeat % 2 ? entrants.toReversed() : entrants)).flat();
}

class Contest {
  private readonly timer: Timer;
  private readonly rigs = new Set<Rig>();
  private readonly variants: Variant[];
  private readonly scenes: Scene[];
  private readonly workload: Workload;
  private workBegun = 0;

  constructor(private readonly options: ComparisonOptions) {
    const { scene, experiment } = options;
    this.variants = experiment.variantsOf(scene);
    this.scenes = scenesOf(scene, this.variants);
    this.workload = workloadOf(this.scenes, experiment.basis, options);
    this.timer = new Timer(options.device);
  }

  async run(): Promise<Entrant[]> {
    const { plan, counters } = this.options;
    const entrants = await this.enter();
    for (const entrant of inTurns(entrants, plan.repeats)) entrant.result.repeats.push(await this.takeTurn(entrant));
    for (const [k, { scene, state, result }] of counters ? entrants.entries() : []) {
      this.begin('Counting', result.label, this.workload.counting[k])(0);
      const rig = await this.createRig(scene, { counting: true });
      await rig.load(scene, state);
      result.counters = await countWork(rig);
      this.rigs.delete(rig);
      rig.dispose();
    }
    return entrants;
  }

  dispose(): void {
    for (const part of [...this.rigs, this.timer]) part.dispose();
  }

  /** Gives each variant its start and its fixed step. */
  private async enter(): Promise<Entrant[]> {
    const { variants, scenes, workload } = this;
    const starts: (Start & { rig: Rig })[] = [];
    for (const [k, scene] of scenes.entries()) {
      const shared = starts.find((start) => shareState(start.scene, scene));
      starts.push(shared ?? (await this.prepare(scene, variants[k].label, workload.leadIn[k])));
    }
    const ownSteps = scenes.map((scene, k) => stepFor(scene, starts[k]));
    const paces = pacesOf(ownSteps, this.options.experiment.basis);

    return starts.map(({ state, rig }, k) => {
      const { label, changes, baseline = 0 } = variants[k];
      const { capacity: particles, strategy } = rig.simulation;
      const { timeStep, stretch } = paces[k];
      return {
        rig,
        state,
        scene: withSettings(scenes[k], { 'solver.timeStep': timeStep }, label),
        stretch,
        work: workload.turn[k],
        result: { label, changes, baseline, particles, strategy, timeStep, repeats: [] },
      };
    });
  }

  private async prepare(scene: Scene, label: string, work: number): Promise<Start & { rig: Rig }> {
    const { from, plan } = this.options;
    const report = this.begin('Reaching the start', label, work);
    report(0);
    const rig = await this.createRig(leadInScene(scene));
    if (from && shareState(from.scene, scene)) return { rig, ...from };
    const { simulation } = rig;
    const state = await leadIn(simulation, plan.startAt, () => report(simulation.time / plan.startAt));
    return { rig, state, scene: simulation.scene };
  }

  private async takeTurn({ rig, scene, state, stretch, work, result }: Entrant): Promise<Sample[]> {
    const { plan } = this.options;
    const report = this.begin('Timing', result.label, work);
    // The first step of crowded seeds carries the work of easing them apart.
    const warmUp = Math.max(Math.round(plan.warmUp * stretch), Number(state.crowded));
    const frames = Math.round(plan.frames * stretch);
    await rig.load(scene, state);
    result.strategy = rig.simulation.strategy;
    const samples: Sample[] = [];
    for (let frame = 1 - warmUp; frame <= frames; frame++) {
      const sample = await rig.frame(this.timer, Math.max(frame, 0) / frames);
      if (frame > 0) samples.push(sample);
      report((warmUp + frame) / (warmUp + frames));
    }
    return samples;
  }

  private async createRig(scene: Scene, options?: SimulationOptions): Promise<Rig> {
    const rig = await Rig.create(this.options.device, scene, this.options.screenFor, options);
    this.rigs.add(rig);
    return rig;
  }

  /** Gives what reports how much of the next task is done, from 0 to 1. That throws once the user has cancelled. */
  private begin(phase: ComparisonProgress['phase'], variant: string, work: number): (part: number) => void {
    const before = this.workBegun;
    this.workBegun += work;
    return (part) => {
      const done = Math.min((before + work * Math.min(part, 1)) / this.workload.total, 1);
      this.options.onProgress?.({ phase, variant, done });
      this.options.signal?.throwIfAborted();
    };
  }
}
