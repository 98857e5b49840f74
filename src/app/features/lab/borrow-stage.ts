import { type MachineReport, machineReport } from '../../../io/lab/machine-report';
import { compareBuilders } from '../../../measure/builders/compare';
import { compare } from '../../../measure/comparison';
import type { Experiment } from '../../../measure/experiments';
import type { BuilderComparison, Comparison } from '../../../measure/results';
import type { ScreenMaker } from '../../../measure/rig';
import { runStandardSet, STANDARD_SCENE, standardSizes } from '../../../measure/standard-set';
import type { Scene, Vector } from '../../../scene/schema';
import { withSettings } from '../../../scene/settings';
import type { Simulation } from '../../../simulation/simulation';
import { byId } from '../../shell/dom';
import type { Page } from '../../shell/page';
import type { Order } from './compare-form';

async function liveSimulation({ runner }: Page): Promise<Simulation> {
  await runner.request({});
  if (!runner.run) throw new Error('There is no scene to compare');
  return runner.run.simulation;
}

function lock({ player }: Page, locked: boolean): void {
  for (const id of ['stage', 'panel', 'toolbar', 'tools', 'menu', 'throw', 'selection', 'legend'])
    byId(id).inert = locked;
  document.body.classList.toggle('comparing', locked);
  player.held += locked ? 1 : -1;
  if (!locked) player.forgetTime();
}

/** The fluid waits, so that the work has the GPU to itself. */
function alone<Value>(page: Page, work: () => Promise<Value>): Promise<Value> {
  lock(page, true);
  return work().finally(() => lock(page, false));
}

export async function compareBuildersInPage(page: Page, { plan, ...order }: Order): Promise<BuilderComparison> {
  const { device, adapter } = page;
  const { scene } = await liveSimulation(page);
  return alone(page, () => compareBuilders({ device, adapter, scene, repeats: plan.repeats, ...order }));
}

/** On the standard scene, whatever the page shows, so that one machine's report can be compared with another's. */
export async function reportOnMachine(page: Page, order: Order): Promise<MachineReport> {
  const { device, adapter, runner } = page;
  const scene = withSettings(await runner.load(STANDARD_SCENE), { particles: standardSizes(adapter).particles });
  await liveSimulation(page);
  const outcomes = await alone(page, () => runStandardSet({ device, adapter, scene, ...order }));
  return machineReport({ device, adapter, runtime: navigator.userAgent }, outcomes);
}

/** Runs a comparison on the page's stage, from the user's viewpoint. The fluid waits, and then goes on as it was. */
export async function compareOnStage(
  page: Page,
  experimentFor: (scene: Scene) => Experiment,
  { plan, fromNow, ...order }: Order,
): Promise<Comparison> {
  const { device, adapter, runner, stage, viewport } = page;
  const live = await liveSimulation(page);
  const camera = { position: stage.camera.position.toArray(), target: viewport.controls.target.toArray() as Vector };
  const scene = { ...live.scene, camera };
  const experiment = experimentFor(scene);

  let dressed: object | undefined;
  const screenFor: ScreenMaker = async (simulation) => ({
    camera: stage.camera,
    draw(timer) {
      if (dressed !== simulation.scene) page.appearance.show(simulation);
      dressed = simulation.scene;
      stage.draw(timer);
    },
    dispose() {},
  });

  const { near, far } = stage.camera;
  lock(page, true);
  try {
    const from = fromNow ? { scene, state: await live.save() } : undefined;
    const startAt = from?.state.time ?? plan.startAt;
    return await compare({ device, adapter, scene, experiment, plan: { ...plan, startAt }, from, screenFor, ...order });
  } finally {
    Object.assign(stage.camera, { near, far }).position.set(...camera.position);
    stage.camera.updateProjectionMatrix();
    viewport.controls.update();
    page.appearance.show(runner.run?.simulation ?? live);
    // The depth that DTVS last saw is another fluid's, or gone after a resize.
    stage.draw();
    lock(page, false);
  }
}
