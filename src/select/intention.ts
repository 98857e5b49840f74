import source from '../../shaders/select/intention.wgsl?raw';
import maskSource from '../../shaders/select/mask.wgsl?raw';
import rasteriseSource from '../../shaders/select/rasterise.wgsl?raw';
import { depthView } from '../adapt/depth';
import type { View } from '../adapt/view';
import { type Buffers, WORD } from '../gpu/buffers';
import { compile, type Resources, type Shader } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitPass } from '../gpu/submit';
import type { Grid } from '../neighbours/counting-sort';
import type { Outline } from './outline';
import type { SelectionMode } from './types';

const constants = { MASK_SIDE: 512, SAMPLE_SIDE: 256, BINS: 16 };
const SAMPLES = constants.SAMPLE_SIDE ** 2;
/** `Sight.slack`, in spacings. */
const SLACK = 1.5;

/** What a lasso means: its mask, and the slab of depths in which its target lies. */
export interface Intention {
  /** What a shader from `shader` needs, and `slab`. */
  resources: Resources;
  /** A shader that can look into the grid and the mask. */
  shader(label: string, sources: readonly string[]): Shader;
  /** Submits the work, which reads the sorted grid. */
  infer(outline: Outline, view: View, depth: GPUTexture, mode: SelectionMode): void;
}

export async function createIntention(buffers: Buffers, grid: Grid, spacing: number): Promise<Intention> {
  const { device } = buffers;
  const sight = buffers.uniform<object>('sight', structOf(maskSource, 'Sight'), { slack: SLACK * spacing });
  const windings = buffers.storage('lasso mask', constants.MASK_SIDE ** 2 * WORD);
  const depths = buffers.storage('lasso depths', SAMPLES * WORD);
  const intention = buffers.storage('intention', structOf(source, 'Intention', constants).size);
  const slab = buffers.storage('slab', 2 * WORD, GPUBufferUsage.UNIFORM);
  const resources = { ...grid.resources, sight, windings, slab };

  const shader: Intention['shader'] = (label, sources) => grid.shader(label, [maskSource, ...sources], constants);
  const [rasterise, sound, tally, chooseSlab] = await Promise.all(
    ['rasterise', 'sound', 'tally', 'chooseSlab'].map((name) =>
      compile(device, shader('intention', [rasteriseSource, source]), name),
    ),
  );

  return {
    resources,
    shader,
    infer({ vertices: points, ...place }, { viewMatrix, projection, inverseProjection }, depth, mode) {
      sight.write({ ...place, viewMatrix, projection, inverseProjection, confined: Number(mode === 'confined') });
      const { STORAGE, COPY_DST } = GPUBufferUsage;
      const vertices = device.createBuffer({ label: 'lasso', size: points.byteLength, usage: STORAGE | COPY_DST });
      device.queue.writeBuffer(vertices, 0, points);
      const splatDepth = depthView(depth);
      const all = { ...resources, vertices, splatDepth, depths, intention, chosenSlab: slab };
      submitPass(device, [windings, intention, slab], (pass) => {
        rasterise.bind(all).run(pass, constants.MASK_SIDE);
        sound.bind(all).run(pass, SAMPLES);
        tally.bind(all).run(pass, SAMPLES);
        chooseSlab.bind(all).run(pass, 1);
      });
      vertices.destroy();
    },
  };
}
