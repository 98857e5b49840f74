import { compare } from '../../measure/comparison';
import type { Comparison } from '../../measure/lab-files';
import type { ScreenMaker } from '../../measure/rig';
import type { Vector } from '../../scene/schema';
import { byId } from '../dom';
import type { Host } from '../host';
import type { Order } from './compare-form';

/** Runs a comparison on the page's stage, from the user's viewpoint. The fluid waits, and then goes on as it was. */
export async function compareOnStage(
  host: Host,
  { experimentFor, plan, fromNow, ...order }: Order,
): Promise<Comparison> {
  const { device, adapter, director, player, stage, viewport } = host;
  await director.request({});
  const live = director.run?.simulation;
  if (!live) throw new Error('There is no scene to compare');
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
  const lock = (locked: boolean): void => {
    for (const id of ['stage', 'panel', 'toolbar', 'tools', 'menu', 'selection', 'legend']) byId(id).inert = locked;
    document.body.classList.toggle('comparing', locked);
    player.held += locked ? 1 : -1;
  };
  lock(true);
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
    player.forgetTime();
    lock(false);
  }
}
