import { solidFrames } from '../../../io/frame-solids';
import { FRAME_FORMATS, type FrameField, type FrameFormat } from '../../../io/frames';
import { formatSnapshot, SNAPSHOT_EXTENSION } from '../../../io/snapshot';
import { InputError } from '../../../scene/errors';
import { restDensitiesOf } from '../../../scene/fluids';
import type { Run } from '../../running/run';
import { download, element } from '../../shell/dom';
import { notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { ZipWriter } from '../open/zip';
import type { Job, Perform } from './job';
import { recordSeries } from './series';
import { planSeries, SERIES_LIMITS, type SeriesWish } from './series-plan';

/** A blown-up fluid is no result. */
async function soundState({ simulation, watchdog }: Run) {
  const fault = await watchdog.verdict();
  if (fault) throw new InputError(fault);
  return simulation.save();
}

export function snapshotJob({ viewport }: Page): Job {
  return async ({ run, stem, signal }) => {
    const state = await soundState(run);
    const pieces = formatSnapshot({ scene: { ...run.simulation.scene, camera: viewport.viewpoint }, state });
    signal.throwIfAborted();
    download(`${stem}-${state.time.toFixed(2)}s${SNAPSHOT_EXTENSION}`, new Blob(pieces as BlobPart[]));
  };
}

/** Offers the particles of this moment, or of a series of moments, as the command writes them. */
export function resultsForm({ device, runner }: Page, perform: Perform): HTMLFormElement {
  const { time: now = 0, timeStep = 0, capacity = 0, obstacles = [] } = runner.run?.simulation ?? {};
  const formats = element(
    'select',
    {},
    ...Object.keys(FRAME_FORMATS).map((value) => element('option', { value }, value.toUpperCase())),
  );
  const seconds = (value: string) => element('input', { type: 'number', value, min: '0', step: 'any', required: true });
  const [until, every] = [seconds(`${Math.ceil(now) + 2}`), seconds('0.1')];
  const fromNow = element('input', { type: 'checkbox' });
  const pressure = element('input', { type: 'checkbox' });
  const withSolids = element('input', { type: 'checkbox' });
  const estimate = element('small', { id: 'series-size', role: 'status' });
  const submit = element('button', { type: 'submit' }, 'Save a series');

  const format = () => formats.value as FrameFormat;
  const fields = (): FrameField[] => (pressure.checked ? ['pressure'] : []);
  const solidsOf = ({ simulation }: Run) => (withSolids.checked ? solidFrames(simulation.scene, format()) : undefined);
  const plan = (from: SeriesWish['from']) =>
    planSeries({
      from,
      until: until.valueAsNumber,
      every: every.valueAsNumber,
      format: format(),
      fields: fields(),
      particles: capacity,
    });
  const showEstimate = (): void => {
    try {
      estimate.textContent = `${plan(fromNow.checked ? { time: now, timeStep } : undefined).size}, as a zip. It may hold ${SERIES_LIMITS}.`;
      submit.disabled = false;
    } catch (error) {
      estimate.textContent = (error as Error).message;
      submit.disabled = true;
    }
  };

  const saveFrame: Job = async ({ run, stem, signal }) => {
    const { particles, time } = await soundState(run);
    signal.throwIfAborted();
    const name = `${stem}-${time.toFixed(2)}s`;
    const frame = FRAME_FORMATS[format()](
      { ...particles, restDensities: restDensitiesOf(run.simulation.scene) },
      fields(),
    );
    const solids = solidsOf(run);
    if (!solids) return download(`${name}.${format()}`, new Blob([...frame] as BlobPart[]));
    const zip = new ZipWriter();
    zip.add(`frame.${format()}`, frame);
    zip.add(`solids.${solids.format}`, solids.at(run.simulation.solids.transforms));
    download(`${name}.zip`, zip.finish());
  };
  const saveSeries: Job = async ({ run, stem, signal, onProgress }) => {
    const from = fromNow.checked ? await soundState(run) : undefined;
    const order = {
      device,
      scene: run.simulation.scene,
      from,
      plan: plan(from),
      format: format(),
      fields: fields(),
      solids: solidsOf(run),
      signal,
      onProgress,
    };
    const { zip, frames, cutShort } = await recordSeries(order);
    if (frames > 0) download(`${stem}-${format()}.zip`, zip);
    if (cutShort) notify(`Only ${frames} of ${order.plan.times.length} frames were saved. ${cutShort}`);
  };

  const form = element(
    'form',
    { oninput: showEstimate },
    element('h3', {}, 'Particles'),
    element('label', {}, 'Format', formats),
    element('label', {}, 'With pressure', pressure),
    element('label', { hidden: obstacles.length === 0 }, 'With solids', withSolids),
    element('button', { type: 'button', onclick: () => perform(saveFrame) }, 'Save this frame'),
    element('label', {}, 'Until, in seconds', until),
    element('label', {}, 'Every, in seconds', every),
    element('label', {}, 'From this moment on', fromNow),
    submit,
    estimate,
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    perform(saveSeries);
  };
  showEstimate();
  return form;
}
