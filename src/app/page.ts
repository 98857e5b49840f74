import { describeAdapter, requestDevice } from '../gpu/device';
import { colourScaleOf } from '../render/colourings';
import { Probe } from '../render/probe';
import { Stage } from '../render/stage';
import type { ViewName } from '../render/views';
import { loadBuiltIn } from '../scene/built-in';
import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import { parseAddress, soundChanges } from './address';
import { Auto } from './auto';
import { capabilityOf, pixelRatioFor } from './capability';
import { bindCommands } from './commands';
import { Director, type Request, type Run } from './director';
import { byId } from './dom';
import { Drawers } from './drawers';
import { Legend } from './legend';
import { menuCommands } from './menu';
import { dismissNotice, halt, hint, messageOf, notify } from './messages';
import { Monitor } from './monitor';
import { Panel } from './panel/panel';
import { Play } from './play/play';
import { Player } from './player';
import { ReadOut } from './read-out';
import { Toolbar } from './toolbar';
import { Viewport } from './viewport';

const BLOWN_UP = 'The fluid has blown up. Shorten or unset the time step, or add iterations, and then reset.';

async function readFile(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new InputError(`Could not load ${path}; check the connection and try again`);
  return response.text();
}

const load = (name: string): Promise<Scene> => loadBuiltIn(name, readFile);

/** Connects the parts of the page, and starts the scene that the URL asks for. */
export async function openPage(adapter: GPUAdapter): Promise<void> {
  const address = parseAddress(location.search, matchMedia('(prefers-reduced-motion: reduce)').matches);
  const capability = capabilityOf(adapter, matchMedia('(pointer: coarse)').matches);
  const device = await requestDevice(adapter);
  const canvas = byId<HTMLCanvasElement>('stage');
  const [stage, probe] = await Promise.all([Stage.create(device, canvas, address.view), Probe.create(device)]);
  stage.scalable = address.pixelRatio === undefined;
  const viewport = new Viewport(canvas, stage, (cssPixels) => {
    return address.pixelRatio ?? pixelRatioFor(capability, cssPixels, devicePixelRatio);
  });
  const player = new Player(stage, capability.frameBudget);
  const monitor = new Monitor();
  const summary = describeAdapter(adapter);
  const auto = new Auto({
    device,
    adapter: summary,
    player,
    busy: (): boolean => Boolean(drawers.lab?.busy || viewport.fixedSize),
    onChosen: () => void director.request({}),
  });
  const director = new Director({
    device,
    particles: capability.particles,
    load,
    resolve: (scene) => auto.resolve(scene),
    onSettled: show,
    onRefused: (error) => notify(messageOf(error)),
  });

  const panel = new Panel(byId('panel'), request, setView);
  const legend = new Legend(address.colour, () => director.run && show(director.run, false));
  const readOut = new ReadOut(summary);
  const toolbar = new Toolbar(player);
  const locked = (): boolean => canvas.inert;
  const host = { device, adapter: summary, director, player, monitor, stage, viewport, locked, dress };
  const drawers = new Drawers(host, () => panel.gui.close());
  const play = new Play(host, probe);
  const look = () => ({ view: stage.view, ...(stage.view === 'particles' && { colour: legend.colouring }) });
  bindCommands([
    ...[toolbar, drawers, play].flatMap(({ commands }) => commands),
    ...menuCommands(host, { open: (open) => request({ open }), reset, look }),
    { button: 'reset', keys: ['r'], run: reset },
    { keys: ['c'], run: nextColouring },
  ]);

  function request(wanted: Request): void {
    dismissNotice();
    document.body.ariaBusy = 'true';
    void director.request(wanted).then(() => {
      document.body.ariaBusy = 'false';
    });
  }

  function dress(simulation: Simulation): void {
    const colours = colourScaleOf(legend.colouring, simulation.scene, simulation.scales);
    stage.show(simulation, colours);
    legend.show(colours);
  }

  function show(run: Run, fresh: boolean): void {
    const { name, scene, simulation, meter } = run;
    dress(simulation);
    viewport.frame(scene);
    // The panel shows the settings as they were asked for, `auto` included.
    panel.show(name, Object.create(simulation, { scene: { value: scene } }));
    readOut.show(run);
    auto.watch(run);
    play.show(simulation, fresh);
    byId('scene-name').textContent = simulation.scene.name;
    if (!fresh) return;
    player.play(simulation);
    monitor.watch(simulation, meter);
    drawers.plots?.show(simulation.scene);
  }

  function setView(view: ViewName): void {
    panel.showView(view);
    legend.visible = view === 'particles';
    stage.setView(view).catch((error) => notify(`Could not draw the ${view} view: ${messageOf(error)}`));
  }

  function nextColouring(): void {
    if (stage.view === 'particles') legend.next();
    else setView('particles');
  }

  function reset(): void {
    if (!director.run) return;
    dismissNotice();
    director.run.simulation.reset();
    show(director.run, true);
  }

  setView(address.view);
  player.paused = address.paused;
  if (address.paused) hint('Press play, or Space, to start');
  player.onFrame = (now) => {
    monitor.read(now, player.paused);
    if (!player.paused) auto.frame();
  };
  monitor.onReading = ({ notFinite }) => {
    if (notFinite === 0) return;
    player.paused = true;
    notify(BLOWN_UP);
  };
  document.addEventListener('visibilitychange', () => player.forgetTime());
  device.addEventListener('uncapturederror', ({ error }) => notify(`The GPU reported an error: ${error.message}`));
  void device.lost.then(({ message }) => {
    halt(
      'The graphics device was lost',
      `Reload to start again, with fewer particles if it keeps happening. ${message}`,
    );
  });

  if (address.faults.length > 0) notify(address.faults[0]);
  // A URL that is refused runs without its bad keys, or else without any.
  const sound = soundChanges(await load(address.scene), address.changes);
  for (const changes of [address.changes, sound, {}]) {
    if (!director.run) await director.request({ open: address.scene, changes, source: 'URL' });
  }
  if (!director.run) return halt('Spillway could not start', byId('notice-text').textContent ?? '');

  function frame(now: number): void {
    if (document.body.dataset.state === 'halted') return;
    requestAnimationFrame(frame);
    stage.still = player.paused;
    player.frame(now);
    play.update(now);
    readOut.update(now, player, director.run?.simulation, monitor.latest);
    toolbar.update();
    drawers.update(now);
  }

  Object.assign(window, { spillway: { director, player, monitor, stage } });
  if (document.body.dataset.state !== 'halted') document.body.dataset.state = 'running';
  requestAnimationFrame(frame);
}
