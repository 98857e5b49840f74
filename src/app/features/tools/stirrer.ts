import { type PerspectiveCamera, Vector2, Vector3 } from 'three/webgpu';
import type { Brush, Solver } from '../../../library/solver';
import type { Vector } from '../../../scene/schema';
import { type Gesture, Sheet } from './gesture';

/** The brush's radius, as a part of the picture's shorter side. The ring in tools.css is as wide. */
const REACH = 0.06;

/** In spacings. A narrower brush would slip between the particles. */
const LEAST_RADIUS = 2;

/** A brush that chases the pointer. It goes at most its own radius in a frame, so a quick stroke skips no fluid. */
export class Stirrer implements Gesture {
  private readonly sheet: Sheet;
  private readonly goal = new Vector3();
  private readonly point = new Vector3();
  private readonly stride = new Vector3();
  private readonly brush: Brush & Record<'origin' | 'direction' | 'velocity', Vector> = {
    origin: [0, 0, 0],
    direction: [0, 0, 0],
    velocity: [0, 0, 0],
    radius: 0,
  };
  private time: number;
  private state: 'held' | 'released' | 'done' = 'held';

  /** `through` is a point as deep in the picture as the fluid. */
  constructor(
    private readonly solver: Solver,
    private readonly camera: PerspectiveCamera,
    spot: Vector2,
    through: Vector3,
  ) {
    this.sheet = new Sheet(camera, through);
    this.sheet.pointAt(spot, this.point);
    const aside = this.sheet.pointAt(new Vector2(spot.x, spot.y + 2 * REACH * Math.min(camera.aspect, 1)), this.goal);
    this.brush.radius = Math.max(aside.distanceTo(this.point), LEAST_RADIUS * solver.spacing);
    this.time = solver.time;
    this.move(spot);
  }

  get held(): boolean {
    return this.state === 'held';
  }

  move(spot: Vector2): void {
    this.sheet.pointAt(spot, this.goal);
  }

  end(): void {
    if (this.held) this.state = 'released';
  }

  cancel(): void {
    if (this.state !== 'done') this.solver.stir();
    this.state = 'done';
  }

  /** Call it in every frame. It aims the brush for the next steps. */
  update(paused: boolean): void {
    const { solver, brush, point, stride, camera } = this;
    const elapsed = solver.time - this.time;
    if (this.state === 'released' && (paused || (elapsed > 0 && point.distanceTo(this.goal) < 1e-3 * brush.radius))) {
      this.cancel();
    }
    if (this.state === 'done' || elapsed <= 0) return;
    this.time = solver.time;
    point.add(stride.subVectors(this.goal, point).clampLength(0, brush.radius));
    stride.divideScalar(elapsed).toArray(brush.velocity);
    stride.subVectors(point, camera.position).normalize().toArray(brush.direction);
    point.toArray(brush.origin);
    solver.stir(brush);
  }
}
