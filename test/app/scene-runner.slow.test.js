import { BoxGeometry } from 'three';
import { expect, test, vi } from 'vitest';
import { Edits } from '../../src/app/running/edits';
import { disposeRun } from '../../src/app/running/run';
import { SceneRunner } from '../../src/app/running/scene-runner';
import { fitMesh } from '../../src/scene/fit';
import { device, failOnGpuErrors } from '../support/gpu';
import { trianglesOf } from '../support/meshes';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

test('a bake gives way to a later edit or scene, and a cancelled one leaves the run and the edits as they were', async () => {
  const edits = new Edits();
  const onRefused = vi.fn();
  const duringBake = [];
  let starts = 0;
  const runner = new SceneRunner({
    ...{ device, particlesFor: () => 300, load: builtIn, onRefused },
    onProgress: () => duringBake.shift()?.(),
    onSettled(run, fresh) {
      starts += Number(fresh);
      edits.follow(run, runner.idle);
    },
  });
  edits.request = (request) => runner.request(request);
  const moveTo = (x) =>
    edits.commit({ ...edits.scene, obstacles: [{ ...edits.scene.obstacles[0], position: [x, 1, 2] }] });
  const settled = () => runner.request({}).then(() => runner.run.scene.obstacles[0]?.position[0]);
  await runner.request({ open: 'dam-break' });

  duringBake.push(() => moveTo(7));
  edits.commit(fitMesh(edits.scene, 'cube.stl', { triangles: trianglesOf(new BoxGeometry()) }).scene);
  expect([await settled(), starts]).toEqual([7, 2]);

  duringBake.push(() => runner.cancel());
  moveTo(9);
  expect([await settled(), starts, edits.scene.obstacles[0].position[0], edits.canRedo]).toEqual([7, 2, 7, false]);

  duringBake.push(() => runner.request({ open: 'splash' }));
  moveTo(10);
  await settled();
  expect([runner.run.name, starts, edits.canUndo, edits.unsaved]).toEqual(['splash', 3, false, false]);
  expect(onRefused).not.toHaveBeenCalled();
  disposeRun(runner.run);
});
