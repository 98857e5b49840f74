import type { Vector2, Vector3 } from 'three/webgpu';
import type { Solver } from '../../../library/solver';
import type { Probe } from '../../../render/probe';
import type { Vector } from '../../../scene/schema';
import type { Simulation } from '../../../simulation/simulation';
import type { Run } from '../../running/run';
import type { Command } from '../../shell/commands';
import { byId } from '../../shell/dom';
import { hint, loadPart, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Selection } from '../lasso/selection';
import { Arrows } from './arrows';
import { carry, obstacleNear } from './carry';
import type { Gesture } from './gesture';
import { crossesTank, type Picked, pick, rayThrough } from './picking';
import { Pointer } from './pointer';
import { Ring } from './ring';
import { Stirrer } from './stirrer';
import { isTilted, leaning, tilt } from './tilt';
import { addToolButtons, showTool, TOOL_NAMES, TOOLS, type Tool } from './tools';

const ZOOM = 0.9;

const FULL = 'There is no room for more particles, so the emitters wait until some drain or are deleted.';

/** All that a visitor can do to the tank by hand. */
export class HandTools {
  readonly commands: Command[];
  private readonly pointer: Pointer;
  private readonly arrows: Arrows;
  private readonly probe: Probe;
  private readonly ring = new Ring();
  private tool: Tool = 'auto';
  private solver!: Solver;
  private simulation!: Simulation;
  private stirrer?: Stirrer;
  private selection?: Selection;
  private obstacleCount = 0;
  private saidFull = false;

  constructor(private readonly page: Page) {
    this.probe = page.probe;
    const { canvas, controls } = page.viewport;
    const input = {
      canvas,
      controls,
      point: (spot: Vector2 | undefined, pressed: boolean) => this.point(spot, pressed),
    };
    this.pointer = new Pointer({
      ...input,
      begin: (spot) => (this.tool === 'auto' ? this.guess(spot) : this.begin(spot)),
    });
    this.arrows = new Arrows({
      ...input,
      signal: page.closed,
      begin: (spot) => this.begin(spot),
      orbiting: () => this.tool === 'auto' || this.tool === 'orbit',
      lasting: () => this.tool === 'lasso',
    });
    this.commands = [
      ...TOOL_NAMES.map((name, k) => ({ button: `tool-${name}`, keys: [`${k + 1}`], run: () => this.use(name) })),
      { button: 'level', keys: ['0'], run: () => this.turn(leaning(this.simulation.scene.gravity)) },
      { button: 'pour', keys: ['e'], run: () => this.togglePouring() },
      { keys: ['+', '='], repeats: true, run: () => controls.dollyIn(ZOOM) },
      { keys: ['-'], repeats: true, run: () => controls.dollyOut(ZOOM) },
      {
        keys: ['escape'],
        when: () => this.tool !== 'auto' || this.ring.pressed,
        run: () => (this.tool === 'lasso' ? this.startOver() : this.use('auto')),
      },
      { keys: ['delete', 'backspace'], run: () => this.selection?.remove() },
    ];
    addToolButtons();
    showTool(this.tool);
    // The first hint stays until the visitor has tried something.
    byId('hint').textContent = TOOLS.auto.hint;
    canvas.addEventListener('pointerup', () => hint(TOOLS[this.tool].hint), { once: true });
  }

  /** `fresh` says that the fluid has started again. */
  show({ solver, simulation }: Run, fresh: boolean): void {
    const { obstacles, emitters, gravity } = simulation.scene;
    // The obstacle in hand may have gone.
    if (fresh || obstacles.length < this.obstacleCount) this.interrupt();
    this.obstacleCount = obstacles.length;
    this.solver = solver;
    this.simulation = simulation;
    byId('tool-move').hidden = obstacles.length === 0;
    byId('pour').hidden = emitters.length === 0;
    byId('pour').ariaPressed = String(simulation.pouring);
    byId('level').hidden = !isTilted(gravity);
    if (this.tool === 'move' && obstacles.length === 0) this.use('auto');
    if (!fresh) return;
    this.saidFull = false;
    this.selection?.restart(simulation);
  }

  /** Call it in every frame, after the player's. */
  update(now: number): void {
    const { simulation } = this;
    if (simulation.view && !this.page.locked) this.probe.watch(simulation.view);
    this.stirrer?.update(this.page.player.paused);
    this.selection?.update(now);
    if (this.saidFull || simulation.status.turnedAway === 0) return;
    this.saidFull = true;
    notify(FULL);
  }

  use(tool: Tool): void {
    if (byId(`tool-${tool}`).hidden) return;
    this.interrupt();
    this.tool = tool;
    showTool(tool);
    hint(TOOLS[tool].hint);
    if (this.selection) this.selection.inHand = tool === 'lasso';
    else if (tool === 'lasso') void this.loadLasso();
  }

  private async loadLasso(): Promise<void> {
    const loaded = await loadPart('the lasso', import('../lasso/selection'));
    if (!loaded) return;
    this.selection ??= new loaded.Selection(this.page, this.simulation);
    this.selection.inHand = this.tool === 'lasso';
  }

  /** The gesture of the tool in hand. */
  private begin(spot: Vector2): Gesture | undefined {
    const { tool, simulation } = this;
    const { camera, tankCamera } = this.page.stage;
    const { target } = this.page.viewport.controls;
    if (tool === 'stir') return this.stir(spot, target.clone().applyMatrix4(tankCamera.fromRoom));
    if (tool === 'move') return this.carry(spot, obstacleNear(rayThrough(spot, tankCamera), simulation));
    if (tool === 'tilt') return tilt(simulation.scene.gravity, camera, spot, (gravity) => this.turn(gravity));
    return tool === 'lasso' ? this.selection?.begin(spot) : undefined;
  }

  /** The gesture that suits what is under the pointer. */
  private guess(spot: Vector2): Promise<Gesture | undefined> | undefined {
    const { simulation, page } = this;
    if (!crossesTank(rayThrough(spot, page.stage.tankCamera), simulation)) return undefined;
    return pick(this.probe, simulation, spot).then((seen) => {
      if (!seen || simulation !== this.simulation) return undefined;
      if (seen.obstacle !== undefined) return this.carry(spot, seen.obstacle);
      return this.toolFor(seen) === 'stir' ? this.stir(spot, seen.point) : undefined;
    });
  }

  private stir(spot: Vector2, through: Vector3): Gesture {
    this.stirrer?.cancel();
    this.stirrer = new Stirrer(this.solver, this.page.stage.tankCamera, spot, through);
    return this.stirrer;
  }

  private carry(spot: Vector2, index: number): Gesture {
    const { stage, player } = this.page;
    const onPlaced = (): void => {
      stage.stale = true;
    };
    return carry(
      { simulation: this.simulation, camera: stage.tankCamera, index, paused: () => player.paused, onPlaced },
      spot,
    );
  }

  private turn(gravity: Vector): void {
    void this.page.runner.request({ changes: { gravity }, source: 'Not tilted' });
  }

  private togglePouring(): void {
    const { simulation } = this;
    if (simulation.scene.emitters.length === 0) return;
    simulation.pouring = !simulation.pouring;
    byId('pour').ariaPressed = String(simulation.pouring);
  }

  private startOver(): void {
    this.interrupt();
    this.selection?.clear();
  }

  private interrupt(): void {
    for (const part of [this.pointer, this.arrows, this.stirrer]) part?.cancel();
  }

  /** Shows what a drag from a spot does, or would do. */
  private point(spot: Vector2 | undefined, pressed: boolean): void {
    const { tool, ring, probe } = this;
    ring.place(tool === 'orbit' ? undefined : spot, pressed);
    if (tool !== 'auto') ring.promise(tool);
    else if (pressed) ring.promise(this.stirrer?.held ? 'stir' : 'move');
    else if (spot && probe.waiting === 0) {
      void pick(probe, this.simulation, spot).then((seen) => ring.pressed || ring.promise(this.toolFor(seen)));
    }
  }

  private toolFor(seen: Picked | undefined): Tool {
    if (seen?.obstacle !== undefined) return 'move';
    return seen && !this.page.player.paused ? 'stir' : 'orbit';
  }
}
