import { BUILDER_NAMES, type BuilderName, buildBvh } from '../../bvh/bvh';
import { sahCostOf } from '../../bvh/nodes';
import { createProbes, type Probe } from '../../bvh/probes';
import { Buffers } from '../../gpu/buffers';
import type { Runnable } from '../../gpu/kernel';
import { submitEach } from '../../gpu/submit';
import { workDone } from '../../gpu/waiting';
import { bakeField } from '../../obstacles/field/bake';
import { scalesOf } from '../../scene/scales';
import { perAxis } from '../../scene/shapes';
import { type ComparisonOptions, inTurns, withinMemory } from '../comparison';
import { EXPERIMENT_LIST } from '../experiments';
import { type BuilderComparison, type BuilderSample, LAB_FILE_VERSION, type MeshResult } from '../results';
import { evenPoint, generatedSubjects, ownSubjects, type Subject } from './subjects';

export const DEFAULT_TRIANGLES = 100_000;

const PROBES = 16_384;
/** Queries are run again until they have taken this long, so that the wait for the GPU's answer counts for little. */
const LEAST_MS = 50;

interface BuilderOptions extends Pick<ComparisonOptions, 'device' | 'adapter' | 'scene' | 'signal' | 'onProgress'> {
  repeats: number;
  /** Of each generated mesh. Without it the scene's own meshes are used, if it has any. */
  triangles?: number;
}

/** Times each builder in turn on each mesh: its build, queries of its tree, and a whole bake. */
export async function compareBuilders(options: BuilderOptions): Promise<BuilderComparison> {
  const { device, adapter, scene, repeats, triangles, signal, onProgress } = options;
  const own = triangles === undefined ? ownSubjects(scene) : [];
  const makers = own.length > 0 ? own : generatedSubjects(scene, triangles ?? DEFAULT_TRIANGLES);
  const meshes: MeshResult[] = [];
  for (const [k, make] of makers.entries()) {
    const subject = make();
    const report = (builder: BuilderName, done: number): void => {
      onProgress?.({ phase: 'Timing', variant: `${subject.name}, ${builder}`, done: (k + done) / makers.length });
      signal?.throwIfAborted();
    };
    meshes.push(await withinMemory(device, () => compareOn(subject, options, report)));
  }
  return {
    format: 'spillway-builders',
    version: LAB_FILE_VERSION,
    name: EXPERIMENT_LIST.builders.title,
    date: new Date().toISOString(),
    adapter,
    scene,
    spacing: scalesOf(scene).spacing,
    repeats,
    meshes,
  };
}

async function compareOn(
  { name, triangles }: Subject,
  { device, scene, repeats, signal }: BuilderOptions,
  report: (builder: BuilderName, done: number) => void,
): Promise<MeshResult> {
  const { spacing, radius } = scalesOf(scene);
  const baking = { spacing, reach: radius / 2, within: { min: perAxis(() => 0), max: scene.tank.size }, signal };
  const list = probesNear(triangles, baking.reach);
  const kept = new Buffers(device);

  const enter = async (builder: BuilderName) => {
    const bvh = await buildBvh(kept, triangles, builder);
    const probes = await createProbes(kept, bvh, list);
    const sample = async (): Promise<BuilderSample> => {
      const scratch = new Buffers(device);
      return {
        buildMs: await wallMsOf(() => buildBvh(scratch, triangles, builder).finally(() => scratch.dispose())),
        closestNs: await nsPerProbe(device, probes.findClosest),
        windingNs: await nsPerProbe(device, probes.findWinding),
        bakeMs: await wallMsOf(() => bakeField(device, triangles, { ...baking, builder })),
      };
    };
    // Untimed, since it compiles the kernels.
    await sample();
    return { sample, result: { builder, sahCost: await sahCostOf(device, bvh), repeats: [] as BuilderSample[] } };
  };

  try {
    const turns = (repeats + 1) * BUILDER_NAMES.length;
    const entrants = [];
    for (const [turn, builder] of BUILDER_NAMES.entries()) {
      report(builder, turn / turns);
      entrants.push(await enter(builder));
    }
    for (const [turn, { sample, result }] of inTurns(entrants, repeats).entries()) {
      report(result.builder, (entrants.length + turn) / turns);
      result.repeats.push(await sample());
    }
    return { name, triangles: triangles.length / 9, builders: entrants.map(({ result }) => result) };
  } finally {
    kept.dispose();
  }
}

/** As baking asks: clumps of points about the surface, which look no further than `reach`. Rays go all ways. */
function probesNear(triangles: Float32Array, reach: number): Probe[] {
  const CLUMP = 64;
  return Array.from({ length: PROBES }, (_, k) => {
    const corner = 3 * Math.floor(((k - (k % CLUMP)) / PROBES) * (triangles.length / 3));
    const direction = evenPoint(k + 1).map((share) => 2 * share - 1);
    return {
      position: perAxis((axis) => triangles[corner + axis] + reach * direction[axis]),
      within: reach,
      direction,
    };
  });
}

async function wallMsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function nsPerProbe(device: GPUDevice, queries: Runnable): Promise<number> {
  for (let runs = 1; ; runs *= 4) {
    const ms = await wallMsOf(() => {
      submitEach(device, Array(runs).fill(queries));
      return workDone(device.queue);
    });
    if (ms >= LEAST_MS) return (1e6 * ms) / runs / PROBES;
  }
}
