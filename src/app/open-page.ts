import { describeAdapter, requestDevice } from '../gpu/device';
import { timeStepOn } from '../measure/step-cost';
import { Probe } from '../render/probe';
import { Stage } from '../render/stage';
import { BUILT_IN_SCENES } from '../scene/built-in';
import { type Capability, measureCapability, SOFTWARE } from './device/capability';
import { type CarryOver, carryOver } from './device/carry-over';
import { type Stop, watchDevice } from './device/faults';
import { FEATURES } from './features';
import { saveScene } from './features/save/feature';
import { fetchBuiltIn } from './running/built-in-scenes';
import { startFirstScene } from './running/first-scene';
import type { Address } from './shell/address';
import { byId } from './shell/dom';
import { Page } from './shell/page';

/** By the scene that most visits open with, whose shaders are then compiled already. */
async function capabilityOf(device: GPUDevice): Promise<Capability> {
  return measureCapability(await fetchBuiltIn(BUILT_IN_SCENES[0]), (scene) => timeStepOn(device, scene));
}

/** Builds the page on a new device, and starts its first scene. `changes` are for a restart. */
export async function openPage(
  adapter: GPUAdapter,
  carried: CarryOver,
  changes: Address['changes'],
  stop: Stop,
): Promise<void> {
  const device = await requestDevice(adapter);
  const [stage, probe] = await Promise.all([
    Stage.create(device, byId('stage'), carried.address.view),
    Probe.create(device),
  ]);
  const summary = describeAdapter(adapter);
  const capability = summary.software ? SOFTWARE : await capabilityOf(device);
  const closing = new AbortController();
  const page = new Page({ adapter: summary, capability, device, stage, probe, closed: closing.signal }, carried);
  const { runner, player, monitor } = page;

  function close(title: string, cause: string): void {
    carryOver(carried, page, () => saveScene(page));
    closing.abort();
    runner.close();
    page.viewport.controls.dispose();
    device.destroy();
    stop(title, cause);
  }

  page.install(FEATURES);
  watchDevice(device, close, page.closed);
  if (!carried.last) await page.startFeatures();
  await startFirstScene(page, carried, changes);
  if (page.closed.aborted) return;
  const refusal = byId('notice-text').textContent || 'It was cancelled';
  if (!runner.run) return close('Spillway could not start', `${refusal}.`);
  // For the browser tests.
  Object.assign(window, { spillway: { director: runner, player, monitor, stage } });
  document.body.dataset.state = 'running';
  requestAnimationFrame(page.frame);
}
