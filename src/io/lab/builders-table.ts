import { geometricMean, pairedRatio, quantile } from '../../measure/estimates';
import type { BuilderComparison, BuilderSample } from '../../measure/results';
import { withCommas } from '../../scene/numbers';
import { cellsAsCsv, rounded } from '../text-table';
import { type Entry, estimateCells, estimateTitles, type Findings, setUpOf } from './findings';
import { speedUpText } from './speed-up-text';

/** The bake decides, since it is what a user waits for. */
const MEASURES: [key: keyof BuilderSample, title: string, unit: string][] = [
  ['bakeMs', 'Bake', 'ms'],
  ['buildMs', 'Build', 'ms'],
  ['closestNs', 'Closest point', 'ns'],
  ['windingNs', 'Ray', 'ns'],
];

/** One for each builder on each mesh. Speed-ups are against the mesh's first builder. */
function rowsOf({ meshes }: BuilderComparison) {
  return meshes.flatMap(({ name, triangles, builders }) =>
    builders.map(({ builder, sahCost, repeats }, place) => {
      const measures = MEASURES.map(([key]) => {
        const [baseline, times] = [builders[0].repeats, repeats].map((samples) => samples.map((sample) => sample[key]));
        return { times, time: geometricMean(times), speedUp: place === 0 ? undefined : pairedRatio(baseline, times) };
      });
      return { name, builder, place, triangles, sahCost, measures };
    }),
  );
}

type Row = ReturnType<typeof rowsOf>[number];

function entryOf({ name, builder, place, sahCost, measures: [bake, build] }: Row, index: number): Entry {
  const stages = { build: build.time.value, 'rest of the bake': Math.max(bake.time.value - build.time.value, 0) };
  return { label: `${name}, ${builder}`, baseline: index - place, ...bake, stages, error: sahCost };
}

export function builderFindings(comparison: BuilderComparison): Findings {
  const { name, spacing, repeats, meshes } = comparison;
  const rows = rowsOf(comparison);
  const counts = meshes.map(({ triangles }) => triangles);
  return {
    title: name,
    setUp: setUpOf(comparison, counts, 'triangles'),
    subject: 'Mesh and builder',
    statistic: { unit: 'ms', work: 'bake' },
    error: { name: 'SAH cost', unit: '' },
    timed: `Times are wall time. A bake includes its build, and is for a spacing of ${rounded(spacing)} m.`,
    entries: rows.map(entryOf),
    figures: [
      ['Triangles', ...MEASURES.slice(1).flatMap(([, title, unit]) => [`${title}, mean ${unit}`, `${title} speed-up`])],
      ...rows.map(({ triangles, measures }) => [
        withCommas(triangles),
        ...measures.slice(1).flatMap(({ time, speedUp }) => [rounded(time.value), speedUpText(speedUp)]),
      ]),
    ],
    notes: [
      `Repeats: ${repeats}, interleaved, after one of warm-up.`,
      'A mean is the geometric mean over the repeats, and a speed-up is the ratio of two means.',
    ],
    csv: buildersCsv(comparison, rows),
  };
}

/** Programs read this, so new columns go at the end. A title with only a unit is that of a median. */
function buildersCsv({ adapter }: BuilderComparison, rows: Row[]): string {
  return cellsAsCsv([
    [
      ...['Mesh', 'Builder', 'Triangles', 'SAH cost'],
      ...MEASURES.flatMap(([, title, unit]) => [`${title} (${unit})`, ...estimateTitles(`${title} speed-up`)]),
      'Adapter',
      ...MEASURES.flatMap(([, title, unit]) => estimateTitles(`${title} mean (${unit})`)),
      'Outcome',
    ],
    ...rows.map(({ name, builder, triangles, sahCost, measures }) => [
      ...[name, builder, triangles, sahCost],
      ...measures.flatMap(({ times, speedUp }) => [quantile(times, 0.5), ...estimateCells(speedUp)]),
      adapter.description,
      ...measures.flatMap(({ time }) => estimateCells(time)),
      speedUpText(measures[0].speedUp),
    ]),
  ]);
}
