import { isFree } from '../../scene/body';
import { InputError } from '../../scene/errors';
import { meshesOf, withMeshes } from '../../scene/mesh';
import type { Scene } from '../../scene/schema';
import { withSettings } from '../../scene/settings';
import type { Run } from './run';
import type { Request } from './scene-runner';

const MOST_STEPS = 200;

/**
 * What the editor changes, by dotted key. Undoing an edit leaves the other settings alone: it says which fluids there
 * are, and those that `settings` has too stay as they are there.
 */
function layoutOf(scene: Scene, settings: Scene): Record<string, unknown> {
  const current = new Map(Object.entries(settings.fluids ?? {}));
  const fluids = Object.entries(scene.fluids ?? {}).map(([name, own]) => [name, current.get(name) ?? own]);
  const { name, tank, blocks, obstacles, emitters, drains, gauges, probes } = scene;
  return {
    name,
    'tank.size': tank.size,
    'tank.motion': tank.motion,
    fluids: scene.fluids && Object.fromEntries(fluids),
    blocks,
    obstacles,
    emitters,
    drains,
    gauges,
    probes,
  };
}

const sameLayout = (a: Scene, b: Scene): boolean => JSON.stringify(layoutOf(a, b)) === JSON.stringify(layoutOf(b, b));

/** A checked scene with the settings of one, and the parts and meshes of the other. */
export function withLayout(scene: Scene, laidOut: Scene): Scene {
  return withMeshes(withSettings(scene, layoutOf(laidOut, scene), 'Not changed'), meshesOf(laidOut));
}

/** The scene with its obstacles where they have been dragged. The place of a paddle or a free body is only a moment of the run. */
export function arranged({ scene, simulation }: Run): Scene {
  return {
    ...scene,
    obstacles: scene.obstacles.map((own, k) => (own.motion || isFree(own) ? own : (simulation.obstacles[k] ?? own))),
  };
}

interface Timeline {
  steps: readonly Scene[];
  at: number;
}

function extended({ steps, at }: Timeline, scene: Scene): Timeline {
  const kept = [...steps.slice(0, at + 1), scene].slice(-MOST_STEPS);
  return { steps: kept, at: kept.length - 1 };
}

/** The edits of the open scene, to undo and redo. One that is refused or cancelled leaves them as they were. */
export class Edits {
  /** Passes an edit on to whoever runs the scene. */
  request: (request: Request) => void = () => {};

  /** Called once an edit is on its way, when `scene` already has it. */
  onAsked: () => unknown = () => {};

  private run!: Run;
  private saved!: Scene;
  private applied: Timeline = { steps: [], at: 0 };
  /** Ahead of `applied` while edits are on their way. */
  private asked = this.applied;

  /** What the next edit starts from. */
  get scene(): Scene {
    return this.asked === this.applied ? arranged(this.run) : this.asked.steps[this.asked.at];
  }

  get canUndo(): boolean {
    return this.asked.at > 0;
  }

  get canRedo(): boolean {
    return this.asked.at < this.asked.steps.length - 1;
  }

  /** Whether leaving would lose work. Trying a built-in scene's settings is only play. */
  get unsaved(): boolean {
    const { run, saved } = this;
    if (!run) return false;
    if (this.asked !== this.applied || !sameLayout(run.scene, saved)) return true;
    return !run.builtIn && JSON.stringify(run.scene) !== JSON.stringify(saved);
  }

  markSaved(scene: Scene): void {
    this.saved = scene;
  }

  /** Call it whenever requests have been dealt with. `idle` says that none is left. */
  follow(run: Run, idle: boolean): void {
    const { steps, at } = this.applied;
    if (run.origin !== this.run?.origin) {
      this.saved = run.scene;
      this.asked = this.applied = { steps: [run.scene], at: 0 };
    } else if (idle) {
      // The settings panel can resize the tank too.
      this.asked = this.applied = sameLayout(run.scene, steps[at]) ? this.applied : extended(this.applied, run.scene);
    }
    this.run = run;
  }

  /** It throws if the scene is not valid. */
  commit(laidOut: Scene, onApplied?: () => void): void {
    const scene = withLayout(this.scene, laidOut);
    if (!sameLayout(scene, this.scene)) this.go(extended(this.asked, scene), onApplied);
  }

  /** Commits a change of the obstacles that is only play: the fluid goes on, and leaving would lose no more than before. */
  play(laidOut: Scene): void {
    const before = this.asked.steps[this.asked.at];
    const scene = withLayout(this.scene, laidOut);
    const onApplied = (): void => {
      if (sameLayout(this.saved, before)) this.saved = withLayout(this.saved, scene);
    };
    if (!sameLayout(scene, this.scene)) this.go(extended(this.asked, scene), onApplied, true);
  }

  undo(): void {
    if (this.canUndo) this.go({ ...this.asked, at: this.asked.at - 1 });
  }

  redo(): void {
    if (this.canRedo) this.go({ ...this.asked, at: this.asked.at + 1 });
  }

  private go(timeline: Timeline, onApplied?: () => void, keepsFluid = false): void {
    const { origin } = this.run;
    this.asked = timeline;
    this.request({
      source: 'Not changed',
      keepsFluid,
      edit(scene, opened) {
        if (opened !== origin) throw new InputError('Not changed: another scene was being opened');
        return withLayout(scene, timeline.steps[timeline.at]);
      },
      onApplied: () => {
        this.applied = timeline;
        onApplied?.();
      },
    });
    this.onAsked();
  }
}
