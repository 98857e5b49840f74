import { type Vector2, Vector3 } from 'three/webgpu';
import { createLasso } from '../../../select/lasso';
import type { Lasso, Polygon, SelectionStatistics } from '../../../select/types';
import type { Simulation } from '../../../simulation/simulation';
import { hint, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Gesture } from '../tools/gesture';
import { Card } from './card';
import { drawOutline } from './outline';

const CARD_INTERVAL_MS = 250;

/** The camera closes 63% of its gap to the selection in this many real milliseconds. */
const FOLLOW_MS = 200;

/** The lasso on the page: it selects, keeps the card up to date, and has the camera follow. */
export class Selection {
  private readonly card = new Card({
    dye: (dye) => this.dye(dye),
    remove: () => this.remove(),
    clear: () => this.clear(),
  });
  private readonly gap = new Vector3();
  private creating?: Promise<Lasso | undefined>;
  private lasso?: Lasso;
  private statistics?: SelectionStatistics;
  private isInHand = false;
  /** Rises with each new selection, so that news of an old one is dropped. */
  private epoch = 0;
  private stepsRead = -1;
  private lastCard = 0;
  private lastFrame = 0;

  constructor(
    private readonly page: Page,
    private simulation: Simulation,
  ) {}

  /** Whether the lasso is the tool in hand. */
  set inHand(inHand: boolean) {
    this.isInHand = inHand;
    if (inHand) void this.prepare();
    this.show(this.statistics);
  }

  /** For a fluid that has started again, with no marks. */
  restart(simulation: Simulation): void {
    this.epoch++;
    this.page.stage.marked = false;
    this.show(undefined);
    if (simulation === this.simulation) {
      this.lasso?.clear();
      return;
    }
    this.lasso?.dispose();
    this.creating = this.lasso = undefined;
    this.simulation = simulation;
  }

  begin(spot: Vector2): Gesture {
    // A lost device is reported by the page.
    const failed = (error: unknown) => this.page.closed.aborted || notify(`Not selected: ${messageOf(error)}`);
    return drawOutline(spot, (polygon) => void this.select(polygon).catch(failed));
  }

  remove(): void {
    if (!this.statistics) return;
    this.lasso?.remove();
    this.page.monitor.readAgain();
    this.clear();
  }

  clear(): void {
    this.epoch++;
    this.lasso?.clear();
    this.page.stage.stale = true;
    this.show(undefined);
  }

  update(now: number): void {
    const { statistics, card, simulation } = this;
    const elapsed = now - this.lastFrame;
    this.lastFrame = now;
    if (!statistics || this.page.locked) return;
    if (card.following) this.follow(statistics, elapsed);
    const cardDue = now - this.lastCard > CARD_INTERVAL_MS;
    if (simulation.steps === this.stepsRead || !(cardDue || card.following)) return;
    if (cardDue) this.lastCard = now;
    void this.read(cardDue);
  }

  private prepare(): Promise<Lasso | undefined> {
    const { simulation } = this;
    this.creating ??= createLasso(simulation).then(
      (lasso) => {
        if (simulation !== this.simulation) return void lasso.dispose();
        this.lasso = lasso;
        return lasso;
      },
      (error) => void notify(`Could not prepare the lasso: ${messageOf(error)}`),
    );
    return this.creating;
  }

  private async select(polygon: Polygon): Promise<void> {
    const { stage } = this.page;
    const own = ++this.epoch;
    const lasso = await this.prepare();
    const { view } = this.simulation;
    if (!lasso || !view || own !== this.epoch) return;
    const count = await lasso.select(polygon, view, this.card.mode);
    if (own !== this.epoch) return;
    stage.marked ||= count > 0;
    stage.stale = true;
    if (count > 0) return this.read(true);
    this.show(undefined);
    if (polygon.length > 2) hint('There is no fluid in that lasso');
  }

  private dye(dye: number): void {
    this.lasso?.dye(dye);
    this.page.stage.stale = true;
  }

  private async read(forCard: boolean): Promise<void> {
    const own = this.epoch;
    this.stepsRead = this.simulation.steps;
    const statistics = await this.lasso?.read();
    if (!statistics || own !== this.epoch) return;
    // A drain may have taken the last of them.
    if (statistics.count === 0) this.show(undefined);
    else if (forCard) this.show(statistics);
    else this.statistics = statistics;
  }

  private show(statistics: SelectionStatistics | undefined): void {
    this.statistics = statistics;
    this.card.show(this.isInHand, statistics);
  }

  private follow({ centre }: SelectionStatistics, elapsed: number): void {
    const { controls } = this.page.viewport;
    const gap = this.gap.fromArray(centre).applyMatrix4(this.page.stage.tankCamera.toRoom).sub(controls.target);
    if (!(gap.length() > 0.01 * this.simulation.scales.spacing)) return;
    gap.multiplyScalar(1 - Math.exp(-elapsed / FOLLOW_MS));
    controls.target.add(gap);
    controls.object.position.add(gap);
    controls.update();
    this.page.stage.stale = true;
  }
}
