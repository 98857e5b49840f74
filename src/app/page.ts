import { describeAdapter, requestDevice } from '../gpu/device';
import { Probe } from '../render/probe';
import { Stage } from '../render/stage';
import { loadBuiltIn } from '../scene/built-in';
import { InputError } from '../scene/errors';
import type { Address } from './address';
import { Auto } from './auto';
import { BlowUpGuard } from './blow-up';
import { capabilityOf, pixelRatioFor } from './capability';
import { bindCommands } from './commands';
import { type Stop, watchDevice } from './device-faults';
import { Director, type Request } from './director';
import { byId } from './dom';
import { Drawers } from './drawers';
import { acceptDrops } from './drop';
import { startFirstRun } from './first-run';
import type { Host } from './host';
import { type Kept, keep } from './kept';
import { Look } from './look';
import { addMesh, menuCommands, openDropped } from './menu';
import { dismissNotice, hint, messageOf, notify, type Progress, startProgress } from './messages';
import { Panel } from './panel/panel';
import { Play } from './play/play';
import { Player } from './player';
import { ReadOut } from './read-out';
import type { Run } from './run';
import { Toolbar } from './toolbar';
import { mayLeave, saveScene } from './unsaved';
import { Viewport } from './viewport';
import { Warnings } from './warnings';

async function readFile(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new InputError(`Could not load ${path}; check the connection and try again`);
  return response.text();
}

/** Connects the parts of the page on a new device, and starts its first scene. `changes` are for a restart. */
export async function openPage(adapter: GPUAdapter, kept: Kept, changes: Address['changes'], stop: Stop) {
  const { address, edits, monitor } = kept;
  const capability = capabilityOf(adapter, matchMedia('(pointer: coarse)').matches);
  const device = await requestDevice(adapter);
  const canvas = byId<HTMLCanvasElement>('stage');
  const [stage, probe] = await Promise.all([Stage.create(device, canvas, address.view), Probe.create(device)]);
  stage.scalable = address.pixelRatio === undefined;
  const viewport = new Viewport(canvas, stage, (cssPixels) => {
    return address.pixelRatio ?? pixelRatioFor(capability, cssPixels, devicePixelRatio);
  });
  const player = new Player(stage, capability.frameBudget);
  const summary = describeAdapter(adapter);
  const closing = new AbortController();
  const closed = closing.signal;
  let baking: Progress | undefined;
  let shownOrigin = kept.last?.opening.origin;

  const auto = new Auto({
    device,
    adapter: summary,
    player,
    busy: (): boolean => Boolean(drawers.lab?.busy || viewport.fixedSize || baking || closed.aborted),
    onChosen: () => void director.request({}),
  });
  const director = new Director({
    device,
    particles: capability.particles,
    load: (name) => loadBuiltIn(name, readFile),
    resolve: (scene) => auto.resolve(scene),
    onProgress(fraction) {
      baking ??= startProgress('Preparing the meshes', () => director.cancel());
      baking.update(fraction);
    },
    onSettled(run, fresh) {
      baking?.end();
      baking = undefined;
      show(run, fresh);
    },
    onRefused: (error) => notify(messageOf(error)),
  });

  const look = new Look(stage, address.colour, (view) => panel.showView(view));
  const host: Host = {
    ...{ device, adapter: summary, director, edits, player, monitor, stage, viewport, closed },
    locked: () => canvas.inert,
    dress: (simulation) => look.dress(simulation),
    // A request for nothing puts the panel's list of scenes back.
    open: async (open, source) => request((await mayLeave(host)) ? { open, source } : {}),
  };
  const panel: Panel = new Panel(byId('panel'), request, host.open, (view) => look.setView(view));
  const readOut = new ReadOut(summary);
  const warnings = new Warnings();
  const guard = new BlowUpGuard(host);
  const toolbar = new Toolbar(player);
  const play = new Play(host, probe);
  const drawers: Drawers = new Drawers(host, kept, {
    onSideOpened: () => panel.gui.close(),
    onEditing: () => play.use('auto'),
    addMesh: () => addMesh(host, drawers),
    save: () => saveScene(host),
  });
  const commands = [
    ...[toolbar, drawers, play].flatMap((part) => part.commands),
    ...menuCommands(host, drawers, { reset, look: () => look.keys }),
    { button: 'reset', keys: ['r'], run: reset },
    { keys: ['c'], run: () => look.nextColouring() },
  ];

  function request(wanted: Request): void {
    if (Object.keys(wanted).length > 0) dismissNotice();
    document.body.ariaBusy = 'true';
    void director.request(wanted).then(() => {
      document.body.ariaBusy = 'false';
    });
  }

  function show(run: Run, fresh: boolean): void {
    const { name, builtIn, origin, scene, simulation, meter } = run;
    edits.follow(run, director.idle);
    look.dress(simulation);
    // The camera must not jump while the tank is being resized.
    viewport.frame(scene, drawers.editor?.open && origin === shownOrigin ? viewport.viewpoint : undefined);
    shownOrigin = origin;
    // The panel shows the settings as they were asked for, `auto` included.
    panel.show(builtIn ? name : undefined, Object.create(simulation, { scene: { value: scene } }));
    for (const part of [readOut, warnings, guard, drawers.editor]) part?.show(run);
    auto.watch(run);
    play.show(simulation, fresh);
    kept.plots?.show(scene);
    byId('scene-name').textContent = scene.name;
    if (fresh) {
      player.play(simulation, run.solver);
      monitor.watch(simulation, meter);
    } else monitor.followGauges();
  }

  function reset(): void {
    if (!director.run) return;
    dismissNotice();
    director.run.solver.reset();
    director.run.watchdog.forget();
    show(director.run, true);
  }

  /** Keeps what a restart needs, and lets go of the device. */
  function close(title: string, cause: string): void {
    keep(kept, host, look.keys);
    closing.abort();
    director.close();
    viewport.controls.dispose();
    device.destroy();
    stop(title, cause);
  }

  function frame(now: number): void {
    if (closed.aborted) return;
    requestAnimationFrame(frame);
    stage.still = player.paused;
    // A GPU that is short of time already would take minutes over a bake between frames.
    if (!baking || !player.lagging) player.frame(now);
    guard.update();
    play.update(now);
    readOut.update(now, player, director.run?.simulation, monitor.latest);
    toolbar.update();
    drawers.update(now);
  }

  look.setView(address.view);
  player.paused = address.paused;
  if (address.paused) hint('Press play, or Space, to start');
  player.onFrame = (now) => {
    monitor.read(now, player.paused);
    if (!player.paused) auto.frame();
  };
  edits.request = (edit) => {
    request(edit);
    if (director.run) drawers.editor?.show(director.run);
  };
  bindCommands(commands, closed);
  acceptDrops((dropped) => openDropped(host, drawers, dropped), closed);
  document.addEventListener('visibilitychange', () => player.forgetTime(), { signal: closed });
  watchDevice(device, close, closed);

  await startFirstRun(host, kept, changes);
  if (closed.aborted) return;
  const refusal = byId('notice-text').textContent || 'It was cancelled';
  if (!director.run) return close('Spillway could not start', `${refusal}.`);
  Object.assign(window, { spillway: { director, player, monitor, stage } });
  document.body.dataset.state = 'running';
  requestAnimationFrame(frame);
}
