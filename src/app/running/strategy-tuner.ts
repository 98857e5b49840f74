import type { AdapterSummary } from '../../gpu/device';
import { workDone } from '../../gpu/waiting';
import type { Choice } from '../../measure/tuning';
import { listsFit } from '../../neighbours/lists';
import { type Scene, sceneSchema } from '../../scene/schema';
import { withSettings } from '../../scene/settings';
import { isPrimitive } from '../../scene/shapes';
import { particleCountOf } from '../../scene/spacing';
import type { Player } from './player';
import type { Run } from './run';

/** A scene plays this many frames before any trial, so that its start is smooth. */
const QUIET_FRAMES = 90;

const EFFORT = {
  software: { particles: 1000, steps: 1, budgetMs: 3000 },
  hardware: { particles: 100_000, steps: 3, budgetMs: 8000 },
};

const SOLVER = sceneSchema.shape.solver;
const DEFAULT_SIZE = SOLVER.parse(undefined).workgroupSize;

interface TunerOptions {
  device: GPUDevice;
  adapter: AdapterSummary;
  player: Pick<Player, 'held'>;
  /** Whether something else is being measured. A trial then ends, and starts again later. */
  busy(): boolean;
  onChosen(): void;
}

/** Decides what `auto` stands for, by timing once for each adapter and size of problem. */
export class StrategyTuner {
  private readonly choices = new Map<string, Choice | undefined>();
  /** The run that waits for a choice. */
  private wanted?: { run: Run; key: string; frames: number };
  private trying = false;

  constructor(private readonly options: TunerOptions) {}

  /** The scene to run in place of one that says `auto`. Until there is a choice, the solver's fixed rule holds. */
  resolve(scene: Scene): Scene {
    const choice = scene.solver.neighbours === 'auto' && this.recall(this.keyOf(scene));
    if (!choice) return scene;
    return withSettings(scene, {
      'solver.neighbours': choice.neighbours,
      'solver.workgroupSize': choice.workgroupSize,
    });
  }

  watch(run: Run): void {
    const key = this.keyOf(run.scene);
    if (run.simulation.scene.solver.neighbours !== 'auto' || this.choices.has(key)) this.wanted = undefined;
    else if (this.wanted?.run !== run || this.wanted.key !== key) this.wanted = { run, key, frames: 0 };
  }

  /** Call it after each frame that is played. */
  frame(): void {
    const { wanted } = this;
    if (!wanted || this.trying || ++wanted.frames < QUIET_FRAMES || this.options.busy()) return;
    void this.choose(wanted);
  }

  private async choose(wanted: { run: Run; key: string }): Promise<void> {
    const { device, adapter, player, busy, onChosen } = this.options;
    const { simulation } = wanted.run;
    // Meshes would be baked again for each strategy, and have no part in finding neighbours.
    const scene = { ...wanted.run.scene, obstacles: wanted.run.scene.obstacles.filter(isPrimitive) };
    let interrupted = false;
    const check = (): void => {
      interrupted = busy() || this.wanted !== wanted;
      if (interrupted) throw new Error('The trial was interrupted');
    };
    const alone = async <Result>(burst: () => Promise<Result>): Promise<Result> => {
      // The fluid gets a frame between any two bursts.
      await new Promise(requestAnimationFrame);
      check();
      player.held++;
      try {
        await workDone(device.queue);
        return await burst();
      } finally {
        player.held--;
      }
    };

    this.trying = true;
    try {
      const { tune } = await import('../../measure/tuning');
      const effort = adapter.software ? EFFORT.software : EFFORT.hardware;
      const sizes = scene.solver.workgroupSize === DEFAULT_SIZE;
      const choice = await tune({ device, scene, count: simulation.capacity, effort, sizes, alone });
      check();
      this.remember(wanted.key, choice);
    } catch (error) {
      if (interrupted || busy()) return;
      // The fixed rule goes on working, so this is no matter for a notice.
      console.warn('Could not time the neighbour strategies', error);
      this.choices.set(wanted.key, undefined);
    } finally {
      this.trying = false;
    }
    onChosen();
  }

  private keyOf(scene: Scene): string {
    const { solver } = scene;
    const count = particleCountOf(scene);
    const { device, adapter } = this.options;
    const size = [Math.round(Math.log2(count)), solver.support.toFixed(1), listsFit(device, count, solver)];
    return [
      // The number rises when the way of timing changes, so that old choices are made again.
      'spillway.auto.2',
      adapter.description,
      ...size,
      solver.method,
      solver.cellOrder,
      solver.workgroupSize,
    ].join();
  }

  private recall(key: string): Choice | undefined {
    if (this.choices.has(key)) return this.choices.get(key);
    try {
      const { neighbours, workgroupSize } = SOLVER.parse(JSON.parse(localStorage.getItem(key) ?? '{}'));
      return neighbours === 'auto' ? undefined : { neighbours, workgroupSize };
    } catch {
      return undefined;
    }
  }

  private remember(key: string, choice: Choice): void {
    this.choices.set(key, choice);
    try {
      localStorage.setItem(key, JSON.stringify(choice));
    } catch {
      // Without storage, the next visit times again.
    }
  }
}
