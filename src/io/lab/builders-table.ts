import { pairedRatio, quantile } from '../../measure/estimates';
import type { BuilderComparison, BuilderSample } from '../../measure/results';
import { withCommas } from '../../scene/numbers';
import { cellsAsCsv, rounded } from '../text-table';
import { placeNote, type Report, ratioText } from './report';

const MEASURES: [key: keyof BuilderSample, title: string, unit: string][] = [
  ['bakeMs', 'Bake', 'ms'],
  ['buildMs', 'Build', 'ms'],
  ['closestNs', 'Closest point', 'ns'],
  ['windingNs', 'Ray', 'ns'],
];

/** One for each builder on each mesh. Speed-ups are against the mesh's first builder. */
function rowsOf({ meshes }: BuilderComparison) {
  return meshes.flatMap(({ name, triangles, builders }) =>
    builders.map(({ builder, sahCost, repeats }, k) => {
      const measures = MEASURES.map(([key]) => {
        const [baseline, own] = [builders[0].repeats, repeats].map((samples) => samples.map((sample) => sample[key]));
        return { median: quantile(own, 0.5), speedUp: k === 0 ? undefined : pairedRatio(baseline, own) };
      });
      return { label: `${name}, ${builder}`, name, builder, triangles, sahCost, measures };
    }),
  );
}

const titlesWith = (endings: string[]): string[] =>
  MEASURES.flatMap(([, title, unit]) => [`(${unit})`, ...endings].map((ending) => `${title} ${ending}`));

export function builderReport(comparison: BuilderComparison): Report {
  const { name, adapter, spacing, repeats } = comparison;
  const rows = rowsOf(comparison);
  return {
    title: name,
    cells: [
      ['Mesh and builder', 'Triangles', 'SAH cost', ...titlesWith(['speed-up'])],
      ...rows.map(({ label, triangles, sahCost, measures }) => [
        label,
        withCommas(triangles),
        rounded(sahCost),
        ...measures.flatMap(({ median, speedUp }) => [rounded(median), ratioText(speedUp)]),
      ]),
    ],
    notes: [
      placeNote(comparison),
      `Times are median wall times. A bake includes its build, and is for a spacing of ${rounded(spacing)} m.`,
      `Repeats: ${repeats}, interleaved, after one of warm-up${repeats > 1 ? ', with 95% intervals over them' : ''}.`,
    ],
    bars: rows.map(({ label, sahCost, measures: [bake, build, closest] }) => ({
      label,
      speedUp: bake.speedUp,
      cost: bake.median,
      stages: { build: build.median, 'rest of the bake': Math.max(bake.median - build.median, 0) },
      caption: `${rounded(bake.median)} ms · SAH cost ${rounded(sahCost)}, closest point ${rounded(closest.median)} ns`,
    })),
    csv: cellsAsCsv([
      [
        'Mesh',
        'Builder',
        'Triangles',
        'SAH cost',
        ...titlesWith(['speed-up', 'speed-up low', 'speed-up high']),
        'Adapter',
      ],
      ...rows.map(({ name, builder, triangles, sahCost, measures }) => [
        name,
        builder,
        triangles,
        sahCost,
        ...measures.flatMap(({ median, speedUp }) =>
          [median, speedUp?.value, speedUp?.interval?.[0], speedUp?.interval?.[1]].map(Number),
        ),
        adapter.description,
      ]),
    ]),
  };
}
