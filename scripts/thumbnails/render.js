import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import process from 'node:process';
import { parseArgs } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { openGpu } from '../../src/cli/gpu';
import { readBuffer } from '../../src/gpu/buffers';
import { aimCamera, createCamera } from '../../src/render/camera';
import { Water } from '../../src/render/water/water';
import { GALLERY, loadBuiltIn } from '../../src/scene/built-in';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';

/** Each scene's best moment, s. */
const MOMENTS = {
  'dam-break': 3.7,
  'double-dam-break': 1.4,
  'multi-dam-break': 1.3,
  obstacles: 1.5,
  splash: 1,
  waves: 2.3,
  spillway: 3,
  fountain: 1.1,
  'rolling-tank': 6,
  'paddle-wheel': 2.5,
  honey: 4.2,
  'oil-on-water': 1.9,
  crates: 1.2,
  boat: 4,
  'water-wheel': 3.9,
};

/** For the scenes whose own cameras leave the fluid small. */
const ZOOMS = {
  'dam-break': 1.25,
  'double-dam-break': 1.05,
  'multi-dam-break': 1.05,
  obstacles: 1.2,
  honey: 1.15,
  'oil-on-water': 1.2,
  crates: 1.2,
  boat: 1.45,
  'water-wheel': 1.3,
  'rolling-tank': 1.15,
  'paddle-wheel': 1.15,
};

/** Foam builds up from one draw to the next, so the last seconds are drawn this many times a second. */
const DRAW_RATE = 10;
const FOAM_SECONDS = 2;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    particles: { type: 'string', default: '100000' },
    at: { type: 'string' },
    width: { type: 'string', default: '1280' },
    keep: { type: 'string', default: 'build/gallery' },
    thumbnails: { type: 'string', default: 'public/thumbnails' },
  },
});

const { device } = await openGpu();
const camera = createCamera(16 / 9);
const water = await Water.create(device, camera, 'rgba8unorm');
const { RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;
// Rows are copied in multiples of 64 pixels.
const [sketch, picture] = [64, 64 * Math.ceil(options.width / 64)].map((width) =>
  device.createTexture({ size: [width, (width * 9) / 16], format: 'rgba8unorm', usage: RENDER_ATTACHMENT | COPY_SRC }),
);

/** States are kept, so that a new camera or look needs no new run, and a run that was stopped goes on. */
async function advance(simulation, time) {
  const physics = createHash('sha1').update(JSON.stringify({ ...simulation.scene, camera: undefined }));
  const file = join(options.keep, `${physics.digest('hex').slice(0, 12)}-${time}.state`);
  if (existsSync(file)) return simulation.restore(deserialize(readFileSync(file)));
  while (simulation.time < time) await simulation.stepRepeatably();
  writeFileSync(file, serialize(await simulation.save()));
}

async function photograph(simulation, name, time) {
  const { width, height } = picture;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: 4 * width * height, usage });
  water.draw(simulation, picture);
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture: picture }, { buffer, bytesPerRow: 4 * width }, [width, height]);
  device.queue.submit([encoder.finish()]);
  const input = new Uint8Array(await readBuffer(device, buffer));
  buffer.destroy();

  const raw = `-v error -y -f rawvideo -pix_fmt rgb0 -s ${width}x${height} -i -`.split(' ');
  const small = '-vf scale=480:270:flags=lanczos -quality 86'.split(' ');
  const files = [join(options.keep, `${name}-${time}.png`), ...small, join(options.thumbnails, `${name}.webp`)];
  execFileSync('ffmpeg', [...raw, ...files], { input });
}

mkdirSync(options.keep, { recursive: true });
for (const name of positionals.length > 0 ? positionals : GALLERY) {
  const changes = { particles: Number(options.particles), 'solver.adaptation': 'off', 'solver.iterations': 4 };
  const scene = withSettings(await loadBuiltIn(name, (path) => readFile(join('public', path), 'utf8')), changes);
  const simulation = await Simulation.create(device, scene);
  await water.load(scene);
  camera.zoom = ZOOMS[name] ?? 1;
  aimCamera(camera, scene);
  const moments = options.at?.split(',').map(Number) ?? [MOMENTS[name]];
  for (let draw = 1; draw / DRAW_RATE <= Math.max(...moments); draw++) {
    const time = draw / DRAW_RATE;
    await advance(simulation, time);
    if (moments.includes(time)) {
      await photograph(simulation, name, time);
      const { density, count } = (await simulation.save()).particles;
      const compression = density.reduce((sum, own) => sum + Math.max(own - 1, 0), 0) / count;
      console.log(
        `${name} at ${time} s: ${count} of ${simulation.capacity}, ${(100 * compression).toFixed(2)}% compressed`,
      );
    } else if (moments.some((moment) => moment > time && moment - time < FOAM_SECONDS)) water.draw(simulation, sketch);
  }
  simulation.dispose();
}
process.exit(0);
