import { STRATEGIES } from '../neighbours/strategies';
import { LIMITS } from '../scene/limits';
import { withCommas } from '../scene/numbers';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { withSettings } from '../scene/settings';
import { particleCountOf } from '../scene/spacing';
import { withoutAndWithBodies } from './floating-bodies';
import { oneAndTwoFluids } from './second-fluid';
import { parseVariantText } from './variant-text';

/** What a speed-up compares the cost of. With `step`, every variant is pinned to the shortest of their time steps. */
export const BASES = ['step', 'particle-step', 'simulated second'] as const;

export interface Variant {
  label: string;
  /** By dotted key. */
  changes: Record<string, unknown>;
  /** The index of the variant that this one's speed-up is against; by default the first. */
  baseline?: number;
}

export interface Experiment {
  title: string;
  /** What a visitor learns from it, in plain words. */
  question: string;
  basis: (typeof BASES)[number];
  variantsOf(scene: Scene): Variant[];
}

/** In spacings, for the CLAWS paper's 41, 81 and 163 neighbours within the radius. Its 20 would need less than 2. */
const SUPPORTS = [2.14, 2.7, 3.4];
const CLAWS_PARTS = ['rows', 'balance', 'commutative'];

const solver = (label: string, settings: Record<string, unknown>): Variant => ({
  label,
  changes: Object.fromEntries(Object.entries(settings).map(([key, value]) => [`solver.${key}`, value])),
});

const fixed = (iterations: number): Variant =>
  solver(`Fixed ${iterations}`, { method: 'pbf', adaptation: 'off', iterations });

const adaptive = (adaptation: string, iterations: number[]): Variant =>
  solver(`${adaptation.toUpperCase()} ${iterations.join('-')}`, { method: 'pbf', adaptation, iterations });

/** The scene's least and most iterations. A single count adapts down to its half. */
function spanOf({ solver: { iterations } }: Scene): [number, number] {
  const [least, most = least] = [iterations].flat();
  return least < most ? [least, most] : [Math.ceil(most / 2), Math.max(most, 2)];
}

const adaptationOf = ({ solver: { adaptation } }: Scene): string => (adaptation === 'dtc' ? 'dtc' : 'dtvs');

/** Each group is measured against its own first variant. */
function inGroups(groups: Variant[][]): Variant[] {
  return groups.flatMap((group, k) => group.map((variant) => ({ ...variant, baseline: k * group.length })));
}

/** The paper's experiment, which searches in every pass, and then the two strategies that search once. */
function clawsAt(support: number): Variant[] {
  const at = (label: string, settings: object): Variant =>
    solver(`Support ${support}: ${label}`, { support, ...settings });
  const claws = (label: string, isOn: (part: string) => boolean, keep = false): Variant => {
    const parts = Object.fromEntries(CLAWS_PARTS.map((part) => [`claws.${part}`, isOn(part)]));
    return at(`claws, ${label}`, { neighbours: 'claws', ...parts, 'claws.keep': keep });
  };
  return [
    ...['grid', 'fenns'].map((neighbours) => at(neighbours, { neighbours })),
    ...CLAWS_PARTS.map((missing) => claws(`no ${missing}`, (part) => part !== missing)),
    claws('all parts', () => true),
    claws('hits kept', () => true, true),
    at('lists', { neighbours: 'lists' }),
  ];
}

/** A fixed count with its own derived step. */
function withCoarse(coarse: boolean, iterations: number): Variant {
  const { changes } = fixed(iterations);
  return {
    label: `${iterations} iterations, ${coarse ? 'with the' : 'no'} coarse level`,
    changes: { ...changes, 'solver.coarse': coarse, 'solver.timeStep': undefined },
  };
}

function countsAround(scene: Scene): Variant[] {
  const count = scene.particles ?? particleCountOf(scene);
  const counts = new Set([0.25, 0.5, 1, 2, 4].map((factor) => Math.ceil(factor * count)));
  return [...counts]
    .filter((particles) => particles <= LIMITS.particles)
    .map((particles) => ({ label: `About ${withCommas(particles)}`, changes: { particles } }));
}

export const EXPERIMENTS = {
  adaptation: {
    title: 'Fixed, DTC and DTVS',
    question: 'How much time is saved by solving far or hidden water less exactly?',
    basis: 'step',
    variantsOf(scene) {
      const span = spanOf(scene);
      return [fixed(span[1]), fixed(span[0]), adaptive('dtc', span), adaptive('dtvs', span)];
    },
  },
  'equal-cost': {
    title: 'APBF and each fixed count',
    question: 'For the same time, does adapting to the view beat treating all water alike?',
    basis: 'step',
    variantsOf(scene) {
      const [least, most] = spanOf(scene);
      const counts = Array.from({ length: most - least + 1 }, (_, k) => fixed(least + k));
      return [adaptive(adaptationOf(scene), [least, most]), ...counts];
    },
  },
  compaction: {
    title: 'Ways of compacting',
    question: 'What is the quickest way to skip the particles that are already solved?',
    basis: 'step',
    variantsOf(scene) {
      const { changes } = adaptive(adaptationOf(scene), spanOf(scene));
      return Object.entries({ list: 'In one list', workgroup: 'Within workgroups' }).map(([compaction, label]) => ({
        label,
        changes: { ...changes, 'solver.compaction': compaction },
      }));
    },
  },
  coarse: {
    title: 'The coarse level, off and on',
    question: 'Does solving the pressure on a coarse grid first pay for itself?',
    basis: 'simulated second',
    variantsOf: () => [false, true].flatMap((coarse) => [4, 2].map((iterations) => withCoarse(coarse, iterations))),
  },
  neighbours: {
    title: 'Neighbour strategies',
    question: 'What is the quickest way for particles to find those around them?',
    basis: 'step',
    variantsOf: () => Object.keys(STRATEGIES).map((neighbours) => solver(neighbours, { neighbours })),
  },
  claws: {
    title: 'CLAWS, part by part',
    question: 'Which tricks of the CLAWS neighbour search help on this machine?',
    basis: 'step',
    variantsOf: () => inGroups(SUPPORTS.map(clawsAt)),
  },
  orders: {
    title: 'Cell orders',
    question: 'Does the order of the particles in memory change the speed?',
    basis: 'step',
    variantsOf: () =>
      inGroups(
        ['grid', 'lists', 'compressed'].map((neighbours) =>
          ['rows', 'morton', 'hilbert'].map((cellOrder) =>
            solver(`${neighbours}, ${cellOrder}`, { neighbours, cellOrder }),
          ),
        ),
      ),
  },
  counts: {
    title: 'Particle counts',
    question: 'Does each particle cost more, or less, as their number grows?',
    basis: 'particle-step',
    variantsOf: countsAround,
  },
  methods: {
    title: 'PBF, WCSPH and ISPH',
    question: 'Is position-based water faster than the other methods, and as exact?',
    basis: 'simulated second',
    variantsOf: () =>
      ['pbf', 'wcsph', 'isph'].map((method) => solver(method.toUpperCase(), { method, timeStep: undefined })),
  },
  bodies: {
    title: 'No bodies and sixteen',
    question: 'What do floating bodies add to a step?',
    basis: 'step',
    variantsOf: (scene) =>
      withoutAndWithBodies(scene).map((obstacles, k) => ({
        label: ['No bodies', '16 bodies'][k],
        changes: { obstacles },
      })),
  },
  fluids: {
    title: 'One fluid and two',
    question: 'What does a second fluid add to a step?',
    basis: 'step',
    variantsOf: (scene) =>
      oneAndTwoFluids(scene).map((changes, k) => ({ label: ['One fluid', 'Two fluids'][k], changes })),
  },
} satisfies Record<string, Experiment>;

/** All that the lab can run by name. The BVH builders time no steps, and so have no variants. */
export const EXPERIMENT_LIST = {
  ...EXPERIMENTS,
  builders: { title: 'BVH builders', question: 'Which way of building a mesh’s search tree gets it ready sooner?' },
};

export type ExperimentName = keyof typeof EXPERIMENT_LIST;

/** The user's own variants, each typed as `key=value key=value`. An empty one is the scene as it is. */
export function ownExperiment(scene: Scene, texts: readonly string[]): Experiment {
  const variants = texts.map((text, k) => {
    const name = k < 26 ? String.fromCharCode(65 + k) : String(k + 1);
    return { label: `${name}: ${text.trim() || 'as it is'}`, changes: parseVariantText(text, name) };
  });
  const steps = variants.map(({ label, changes }) => scalesOf(withSettings(scene, changes, label)).timeStep);
  const basis = new Set(steps).size === 1 ? 'step' : 'simulated second';
  return {
    title: 'A against B',
    question: 'Which of your own settings are faster?',
    basis,
    variantsOf: () => variants,
  };
}
