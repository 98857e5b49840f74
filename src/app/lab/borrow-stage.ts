import { compareBuilders } from '../../measure/builders/compare';
import { compare } from '../../measure/comparison';
import type { Experiment } from '../../measure/experiments';
import type { BuilderComparison, Comparison } from '../../measure/results';
import type { ScreenMaker } from '../../measure/rig';
import type { Scene, Vector } from '../../scene/schema';
import type { Simulation } from '../../simulation/simulation';
import { byId } from '../dom';
import type { Host } from '../host';
import type { Order } from './compare-form';

async function liveSimulation({ director }: Host): Promise<Simulation> {
  await director.request({});
  if (!director.run) throw new Error('There is no scene to compare');
  return director.run.simulation;
}

function lock({ player }: Host, locked: boolean): void {
  for (const id of ['stage', 'panel', 'toolbar', 'tools', 'menu', 'selection', 'legend']) byId(id).inert = locked;
  document.body.classList.toggle('comparing', locked);
  player.held += locked ? 1 : -1;
  if (!locked) player.forgetTime();
}

/** The fluid waits, so that the builders have the GPU to themselves. */
export async function compareBuildersInPage(host: Host, { plan, ...order }: Order): Promise<BuilderComparison> {
  const { device, adapter } = host;
  const { scene } = await liveSimulation(host);
  lock(host, true);
  return compareBuilders({ device, adapter, scene, repeats: plan.repeats, ...order }).finally(() => lock(host, false));
}

/** Runs a comparison on the page's stage, from the user's viewpoint. The fluid waits, and then goes on as it was. */
export async function compareOnStage(
  host: Host,
  experimentFor: (scene: Scene) => Experiment,
  { plan, fromNow, ...order }: Order,
): Promise<Comparison> {
  const { device, adapter, director, stage, viewport } = host;
  const live = await liveSimulation(host);
  const camera = { position: stage.camera.position.toArray(), target: viewport.controls.target.toArray() as Vector };
  const scene = { ...live.scene, camera };
  const experiment = experimentFor(scene);

  let dressed: object | undefined;
  const screenFor: ScreenMaker = async (simulation) => ({
    camera: stage.camera,
    draw(timer) {
      if (dressed !== simulation.scene) host.dress(simulation);
      dressed = simulation.scene;
      stage.draw(timer);
    },
    dispose() {},
  });

  const { near, far } = stage.camera;
  lock(host, true);
  try {
    const from = fromNow ? { scene, state: await live.save() } : undefined;
    const startAt = from?.state.time ?? plan.startAt;
    return await compare({ device, adapter, scene, experiment, plan: { ...plan, startAt }, from, screenFor, ...order });
  } finally {
    Object.assign(stage.camera, { near, far }).position.set(...camera.position);
    stage.camera.updateProjectionMatrix();
    viewport.controls.update();
    host.dress(director.run?.simulation ?? live);
    // The depth that DTVS last saw is another fluid's, or gone after a resize.
    stage.draw();
    lock(host, false);
  }
}
