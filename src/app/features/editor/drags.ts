import { MathUtils } from 'three/webgpu';
import type { Scene } from '../../../scene/schema';
import type { Dragging } from './gizmo';
import type { Nudging } from './keys';
import type { Slot } from './parts';
import { type Mode, nudge, poseAt, transformed } from './transform';

/** Radians: with snapping, without it, and for a key without it. */
const ANGLES = { snapped: MathUtils.degToRad(15), free: MathUtils.degToRad(0.1), key: MathUtils.degToRad(1) };

/** Without snapping, a drag and a key go by these parts of the step. */
const FINE = { drag: 0.01, key: 0.1 };

interface DragActions {
  preview(scene: Scene): void;
  /** Without a scene, nothing has changed. */
  release(scene?: Scene): void;
}

/** Drags of the selected part, by a handle or by the arrow keys, one at a time. */
export class Drags {
  private current?: Dragging;

  constructor(
    private readonly grid: { snapping: boolean; step: number },
    private readonly actions: DragActions,
  ) {}

  get active(): boolean {
    return this.current !== undefined;
  }

  /** For when its scene has gone. What the drag does from now on counts for nothing. */
  abandon(): void {
    this.current = undefined;
  }

  begin(start: Scene, slot: Slot | undefined): Dragging {
    const { snapping, step } = this.grid;
    let scene: Scene | undefined;
    const release = (keep: boolean) => (): void => {
      if (this.current !== drag) return;
      this.current = undefined;
      this.actions.release(keep ? scene : undefined);
    };
    const drag: Dragging = {
      angle: snapping ? ANGLES.snapped : ANGLES.free,
      to: (transform) => {
        if (this.current !== drag || !slot) return;
        scene = transformed(start, slot, transform, snapping ? step : FINE.drag * step);
        this.actions.preview(scene);
      },
      end: release(true),
      cancel: release(false),
    };
    this.current = drag;
    return drag;
  }

  beginNudging(start: Scene, slot: Slot, mode: Mode): Nudging | undefined {
    if (this.active) return undefined;
    const { snapping, step } = this.grid;
    const [stride, angle] = snapping ? [step, ANGLES.snapped] : [FINE.key * step, ANGLES.key];
    const { to, end } = this.begin(start, slot);
    return { to: (presses) => to(nudge(mode, presses, poseAt(start, slot), stride, angle)), end };
  }
}
