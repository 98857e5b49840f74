import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Runner } from '../../src/measure/runner';
import { createMeter } from '../../src/measure/statistics';
import { BUILT_IN_SCENES } from '../../src/scene/built-in';
import { device, failOnGpuErrors } from '../support/gpu';
import { particlesOf } from '../support/particles';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

test('every scene file is on offer', () => {
  const files = readdirSync(new URL('../../public/scenes', import.meta.url)).filter((name) => name.endsWith('.json'));
  expect(files.sort()).toEqual(BUILT_IN_SCENES.map((name) => `${name}.json`).sort());
});

test.each(BUILT_IN_SCENES)(
  '%s runs for five seconds: finite, inside, barely compressed, and gaining no energy',
  async (name) => {
    // A scene centimetres across takes thousands of steps to get there.
    const small = (await builtIn(name)).tank.size[0] < 1;
    const scene = await builtIn(name, { particles: small ? 150 : 700 });
    const runner = await Runner.create(device, scene);
    const meter = await createMeter(runner.simulation);
    const energyOf = ({ kineticEnergy, potentialEnergy }) => kineticEnergy + potentialEnergy;
    const start = energyOf(await meter.read());
    // Emitters and motions do work. Fluid can have no more from them than it would by falling from the lid at their speed.
    const driven = scene.emitters.length > 0 || [scene.tank, ...scene.obstacles].some(({ motion }) => motion);
    const { spacing, speed } = runner.simulation.scales;
    const mostFor = (count) =>
      driven ? count * 1000 * spacing ** 3 * (9.81 * scene.tank.size[1] + speed ** 2) : start;

    for (let time = 0.25; time <= 5; time += 0.25) {
      await runner.advanceTo(time);
      const statistics = await meter.read();
      expect(statistics.notFinite).toBe(0);
      expect(energyOf(statistics)).toBeLessThanOrEqual(mostFor(statistics.particles));
      expect(statistics.meanCompression).toBeLessThan(0.01);
    }

    const particles = await particlesOf(runner.simulation);
    expect(new Set(particles.map(({ id }) => id)).size).toBe(driven ? particles.length : runner.simulation.capacity);
    const inside = (position) =>
      position.every((value, axis) => value > 0 && value < scene.tank.size[axis]) &&
      scene.obstacles.every((_, k) => runner.simulation.solids.distanceTo(k, position) > 0);
    expect(particles.filter(({ position }) => !inside(position))).toEqual([]);
    meter.dispose();
    runner.dispose();
  },
);
