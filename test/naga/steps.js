import assert from 'node:assert/strict';
import { createMeter } from '../../src/measure/statistics';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { createSplatDepth } from '../../src/render/splat-depth';
import { Simulation } from '../../src/simulation/simulation';
import { FEATURES, sceneWith } from './scenes';

const OFF_AND_ON = [false, true];
const NAMES = Object.keys(FEATURES);

/** Every loop that a strategy can put round a pass. CLAWS has one cell order. */
const LOOPS = Object.keys(STRATEGIES).flatMap((neighbours) =>
  neighbours === 'claws'
    ? OFF_AND_ON.flatMap((rows) =>
        OFF_AND_ON.flatMap((balance) =>
          OFF_AND_ON.flatMap((commutative) =>
            OFF_AND_ON.map((keep) => ({ neighbours, claws: { rows, balance, commutative, keep } })),
          ),
        ),
      )
    : ['rows', 'morton', 'hilbert'].map((cellOrder) => ({ neighbours, cellOrder })),
);

const STRATEGY_NAMES = Object.keys(STRATEGIES);
const SIZES = [32, 64, 128, 256];

// The full product has tens of thousands of members. Instead each loop is built at each size while the other settings
// cycle with periods that differ, and once more with all that takes a binding or workgroup memory.
const built = [
  ...LOOPS.flatMap((loop) => SIZES.map((workgroupSize) => ({ ...loop, workgroupSize }))).map((solver, k) => ({
    features: NAMES.slice(k % 7, (k % 7) + 1),
    counting: k % 11 < 3,
    solver: {
      ...solver,
      method: ['wcsph', 'pbf', 'isph', 'pbf', 'pbf'][k % 5],
      adaptation: ['off', 'dtc', 'dtvs'][k % 3],
      coarse: k % 13 > 2,
      compaction: k % 9 < 4 ? 'workgroup' : 'list',
    },
  })),
  ...LOOPS.map((loop) => ({
    features: NAMES,
    counting: true,
    solver: { ...loop, workgroupSize: 256, adaptation: 'dtvs', support: 3 },
  })),
  ...LOOPS.map((loop) => ({
    features: NAMES,
    counting: true,
    solver: { ...loop, workgroupSize: 256, method: 'isph', adaptation: 'dtvs' },
  })),
  ...STRATEGY_NAMES.flatMap((neighbours) =>
    ['pbf', 'isph'].map((method) => ({
      features: [...NAMES, 'fluids'],
      counting: method === 'pbf',
      solver: { neighbours, method, workgroupSize: 256, adaptation: 'dtvs' },
    })),
  ),
  { features: ['fluids'], counting: false, solver: { method: 'wcsph' } },
  ...['pbf', 'isph'].flatMap((method) =>
    OFF_AND_ON.map((counting) => ({
      features: [...NAMES, 'fluids', 'bodies'],
      counting,
      solver: { neighbours: counting ? 'fenns' : 'claws', method, adaptation: 'dtvs' },
    })),
  ),
];

const stepped = [
  ...STRATEGY_NAMES.map((neighbours) => ({ features: [], counting: false, solver: { neighbours, adaptation: 'dtc' } })),
  { features: [], counting: false, solver: { method: 'wcsph' } },
  { features: [], counting: false, solver: { method: 'isph' } },
  ...['pbf', 'isph'].map((method) => ({
    features: ['obstacles', 'mesh', 'honey', 'probe'],
    counting: false,
    solver: { method },
  })),
  ...['pbf', 'isph', 'wcsph'].map((method) => ({ features: ['bodies'], counting: false, solver: { method } })),
  { features: ['emitter'], counting: true, solver: { cellOrder: 'hilbert', adaptation: 'dtvs' } },
];

const create = (device, { features, counting, solver }) =>
  Simulation.create(device, sceneWith(features, { ...solver, iterations: [2, 4] }), { counting });

/** Commands are recorded and validated, and then dropped: a software adapter takes seconds over a kernel's first run. */
async function build(device, variant) {
  const { submit } = device.queue;
  device.queue.submit = () => {};
  const simulation = await create(device, variant).finally(() => Object.assign(device.queue, { submit }));
  simulation.dispose();
}

async function step(device, variant) {
  const simulation = await create(device, variant);
  const meter = await createMeter(simulation);
  const depth = simulation.scene.solver.adaptation === 'off' ? undefined : await createSplatDepth(simulation);
  depth?.draw();
  const before = await meter.read();
  simulation.step(2);
  const after = await meter.read();
  assert.equal(after.notFinite, 0);
  assert.ok(after.particles >= before.particles && after.kineticEnergy > 0, 'the fluid moves, and none is lost');
  // Without its neighbours a particle has a third of the rest density, or less.
  assert.ok(after.meanDensity > 700 && after.meanDensity < 1200, `the mean density is ${after.meanDensity} kg/m³`);
  for (const part of [depth, meter, simulation]) part?.dispose();
}

const casesOf = (run, variants) =>
  variants.map((variant) => [`${run.name} ${JSON.stringify(variant)}`, (device) => run(device, variant)]);

export const STEPS = Object.fromEntries([...casesOf(step, stepped), ...casesOf(build, built)]);
