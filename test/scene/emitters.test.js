import { describe, expect, test } from 'vitest';
import { nozzleOf, pouredBetween } from '../../src/scene/emitters';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, particlesOf } from '../support/particles';

failOnGpuErrors();

const slot = { position: [0.2, 0.6, 0.6], velocity: [2, 0, 0], size: [0.8, 0.2] };
const sceneWith = (emitter, more) =>
  parseScene({ tank: { size: [2, 1.2, 1.2] }, spacing: 0.1, emitters: [{ ...slot, ...emitter }], ...more }, 'test');
const span = (values) => largest(values) + largest(values.map((value) => -value));

describe('a rectangular emitter', () => {
  test.each([
    [{}, [0, 0.1, 0.7]],
    [{ roll: 90 }, [0, 0.7, 0.1]],
    [{ velocity: [0, -2, 0] }, [0.7, 0, 0.1]],
  ])('with %j lays its layer along the right axes', (emitter, spans) => {
    const { layer } = nozzleOf(sceneWith(emitter).emitters[0], 0.1);
    expect(layer).toHaveLength(16);
    for (const axis of [0, 1, 2]) expect(span(layer.map((site) => site[axis]))).toBeCloseTo(spans[axis], 9);
  });

  test.each([
    [0.8, 0.2],
    [0.11, 0.11],
    [0.77, 0.01],
    [0.02, 0.56],
  ])('of %d by %d gives area × speed, in layers no closer than the spacing', (width, height) => {
    const scene = sceneWith({ size: [width, height] });
    const nozzle = nozzleOf(scene.emitters[0], 0.1);
    expect(pouredBetween([nozzle], scene, 0, 100, 1e6).count / 1000 / (100 * 2 * width * height)).toBeCloseTo(1, 2);
    expect(2 * nozzle.interval).toBeGreaterThan(0.1 - 1e-9);
  });

  test('pours a sheet, and leaves alone the fluid that a disc around it would carry off', async () => {
    const drop = { min: [0.25, 0.85, 0.55], max: [0.35, 0.95, 0.65] };
    const scene = sceneWith({}, { gravity: [0, 0, 0], blocks: [drop] });
    const simulation = await Simulation.create(device, scene);
    while (simulation.time < 0.3) await simulation.stepRepeatably();
    const [still, ...sheet] = await particlesOf(simulation);
    expect(still.position[0]).toBeCloseTo(0.3, 3);
    expect(sheet).toHaveLength(16 * Math.round(simulation.time / 0.05));
    expect(span(sheet.map(({ position }) => position[1]))).toBeCloseTo(0.1, 1);
    expect(span(sheet.map(({ position }) => position[2]))).toBeCloseTo(0.7, 1);
    simulation.dispose();
  });

  test.each([
    [{ radius: 0.1 }, 'emitters[0].size: cannot stand beside radius'],
    [{ size: undefined }, 'emitters[0].radius: is required, or else size'],
    [{ size: [1, 1, 1] }, 'emitters[0].size: must be a width and a height, not [1,1,1]'],
    [{ size: [3, 0.1] }, 'emitters[0].size: is too wide for the tank'],
  ])('refuses %j', (emitter, message) => {
    expect(() => sceneWith(emitter)).toThrow(message);
  });
});
