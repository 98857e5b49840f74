import { Box3, Raycaster, Sphere, Vector3 } from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import { createSplatDepth } from '../../src/render/splat-depth';
import { SPLAT_RADIUS } from '../../src/render/splats';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { watchAllocations } from '../library/support';
import { device, failOnGpuErrors } from '../support/gpu';
import { drawAndRead } from './depth';

failOnGpuErrors();

function sceneOf(size) {
  const at = (...parts) => parts.map((part) => part * size);
  const scene = {
    tank: { size: at(1, 1, 1) },
    spacing: size / 8,
    blocks: [{ min: at(0, 0, 0), max: at(0.5, 0.5, 0.5) }],
    obstacles: [{ shape: 'box', min: at(0.4, 0, 0.7), max: at(0.6, 0.5, 0.8) }],
  };
  return parseScene(scene, 'test');
}

describe('splat depth', () => {
  test.each([0.01, 1, 1000])('is where rays meet the spheres and obstacles, in a tank of %d m', async (size) => {
    const simulation = await Simulation.create(device, sceneOf(size));
    const splatDepth = await createSplatDepth(simulation);
    const { width, height, values } = await drawAndRead(simulation, splatDepth);

    const { position, count } = (await simulation.save()).particles;
    const radius = SPLAT_RADIUS * simulation.scales.spacing;
    const spheres = Array.from(
      { length: count },
      (_, i) => new Sphere(new Vector3().fromArray(position, 3 * i), radius),
    );
    const { min, max } = simulation.scene.obstacles[0];
    const box = new Box3(new Vector3(...min), new Vector3(...max));
    const { camera } = splatDepth;
    const caster = new Raycaster();
    const tally = { hits: 0, wrong: 0 };
    for (let pixel = 0; pixel < values.length; pixel += 37) {
      const x = (2 * ((pixel % width) + 0.5)) / width - 1;
      const y = 1 - (2 * (Math.floor(pixel / width) + 0.5)) / height;
      caster.setFromCamera({ x, y }, camera);
      const hits = [
        caster.ray.intersectBox(box, new Vector3()),
        ...spheres.map((sphere) => caster.ray.intersectSphere(sphere, new Vector3())),
      ];
      const nearest = Math.min(...hits.map((hit) => hit?.distanceTo(camera.position) ?? Infinity));
      const drawn = new Vector3(x, y, values[pixel]).unproject(camera).distanceTo(camera.position);
      if (nearest < Infinity) tally.hits++;
      if (nearest < Infinity ? Math.abs(drawn - nearest) > 0.05 * radius : values[pixel] < 1) tally.wrong++;
    }
    expect(tally.hits).toBeGreaterThan(400);
    // Rasterising snaps corners to a fraction of a pixel, which can move a silhouette across a pixel's centre.
    expect(tally.wrong).toBeLessThan(0.01 * tally.hits);
    splatDepth.dispose();
    simulation.dispose();
  });

  test('follows the particles, repeats bit for bit, and leaves their buffer alive', async () => {
    const simulation = await Simulation.create(device, sceneOf(1));
    const first = await createSplatDepth(simulation);
    const sameAs = (a, b) => a.values.every((value, pixel) => value === b.values[pixel]);
    const before = await drawAndRead(simulation, first);
    simulation.step(10);
    const after = await drawAndRead(simulation, first);
    expect(sameAs(after, before)).toBe(false);
    first.dispose();

    const second = await createSplatDepth(simulation);
    expect(sameAs(await drawAndRead(simulation, second), after)).toBe(true);
    second.dispose();
    simulation.dispose();
  });

  test('frees all that it took', async () => {
    const simulation = await Simulation.create(device, sceneOf(1));
    const living = watchAllocations();
    const depth = await createSplatDepth(simulation);
    depth.draw();
    expect(living().length).toBeGreaterThan(2);
    depth.dispose();
    await expect.poll(living).toEqual([]);
    simulation.dispose();
  });

  test("leaves the device's error handler to its owner", async () => {
    const simulation = await Simulation.create(device, sceneOf(1));
    const handler = () => {};
    device.onuncapturederror = handler;
    (await createSplatDepth(simulation)).dispose();
    expect(device.onuncapturederror).toBe(handler);
    device.onuncapturederror = null;
    simulation.dispose();
  });
});
