import { join } from 'node:path';
import { parseCsv } from '../io/csv';
import { svgPlot } from '../io/svg-plot';
import { type Bench, type Case, meetsTarget } from '../measure/validation/case';
import { CASES } from '../measure/validation/cases';
import { type CaseResult, resultTable } from '../measure/validation/table';
import { InputError, suggest } from '../scene/errors';
import { type Command, parseOptions } from './command';
import { makeFolder, readText, writeWhole } from './files';
import { openGpu } from './gpu';
import { startProgress } from './progress';
import { builtInScene, loadScene, parseSets } from './scene-argument';

const OPTIONS = {
  data: { type: 'string' },
  out: { type: 'string', default: 'validation' },
  quick: { type: 'boolean', default: false },
  set: { type: 'string', multiple: true },
  'expect-miss': { type: 'string', multiple: true, default: [] as string[] },
  json: { type: 'boolean', default: false },
} as const;

const help = `spillway validate [CASE]... [options]

Runs the cases, or all of them, and writes a table and plots. It exits with 1 if a target is missed.

  --data DIR                 the folder of measurements; without it, only analytic cases run
  --out DIR                  where to write; the default is "validation"
  --quick                    only a set of cases that each take under two minutes with no GPU
  --set KEY=VALUE            change a setting in every case; may be repeated
  --expect-miss CASE.FIGURE  report this miss, but do not fail for it; may be repeated
  --json                     print the figures as JSON, not as a table

Cases, and the files that they need:
${CASES.map(({ name, data = [] }) => `  ${name.padEnd(27)}${data.join(', ')}`.trimEnd()).join('\n')}`;

function chooseCases(names: string[], quick: boolean, hasData: boolean): Case[] {
  if (names.length === 0) {
    const wanted = CASES.filter((each) => each.quick || !quick);
    const skipped = wanted.filter(({ data }) => data && !hasData);
    if (skipped.length > 0)
      console.error(`Without --data these are left out: ${skipped.map(({ name }) => name).join(', ')}`);
    return wanted.filter((each) => !skipped.includes(each));
  }
  const known = CASES.map(({ name }) => name);
  return names.map((name) => {
    const chosen = CASES[known.indexOf(name)];
    if (!chosen) throw new InputError(`${name}: unknown case; ${suggest(name, known)}`);
    if (chosen.data && !hasData)
      throw new InputError(`${name}: needs --data, a folder that holds ${chosen.data.join(' and ')}`);
    return chosen;
  });
}

/** The first column is the time. */
function readMeasurements(path: string): number[][] {
  const { columns, rows: all } = parseCsv(readText(path), path);
  const rows = all.filter((row) => row.every(Number.isFinite));
  if (rows.length < 5) throw new InputError(`${path}: has only ${rows.length} complete rows; it needs 5 or more`);
  const timed = columns.findIndex((name) => /^t(ime)?(?![a-z])/i.test(name));
  if (timed > 0) throw new InputError(`${path}: ${columns[timed]}: the time must be the first column`);
  const fall = rows.findIndex(([time], k) => k > 0 && time < rows[k - 1][0]);
  if (fall < 0) return rows;
  throw new InputError(`${path}: ${columns[0]}: times must rise, but ${rows[fall][0]} follows ${rows[fall - 1][0]}`);
}

export const validate: Command = {
  summary: 'compare the solver with theory and with measured water',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    const { data = '', out } = values;
    const cases = chooseCases(positionals, values.quick, values.data !== undefined);
    const files = new Map(
      cases.flatMap((each) => each.data ?? []).map((file) => [file, readMeasurements(join(data, file))]),
    );
    // Refuses a bad --set before any time is spent.
    await loadScene('sloshing', values.set);
    makeFolder(out);

    const { device, adapter } = await openGpu();
    const results: CaseResult[] = [];
    const report = (): string => JSON.stringify({ version: 1, adapter: adapter.description, cases: results });
    for (const [index, { name, run }] of cases.entries()) {
      const progress = startProgress(`${name} (${index + 1} of ${cases.length})`);
      const measured: Bench['measured'] = (file) => files.get(file) ?? [];
      const bench = {
        device,
        builtIn: builtInScene,
        measured,
        changes: parseSets(values.set),
        onProgress: progress.update,
      };
      const { figures, plots = [] } = await run(bench);
      progress.finish();
      results.push({ name, figures });
      for (const [k, plot] of plots.entries())
        writeWhole(join(out, `${name}${k > 0 ? `-${k + 1}` : ''}.svg`), svgPlot(plot));
      writeWhole(join(out, 'results.md'), `Adapter: ${adapter.description}\n\n${resultTable(results)}`);
      writeWhole(join(out, 'results.json'), report());
    }

    console.log(values.json ? report() : resultTable(results).trimEnd());
    const missed = results.flatMap(({ name, figures }) =>
      figures.filter((figure) => !meetsTarget(figure)).map(({ key }) => `${name}.${key}`),
    );
    const unexpected = missed.filter((key) => !values['expect-miss'].includes(key));
    if (unexpected.length > 0) throw new Error(`missed the target for ${unexpected.join(', ')}`);
  },
};
