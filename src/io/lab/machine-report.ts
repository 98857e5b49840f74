import { version } from '../../../package.json';
import { type AdapterSummary, largestBinding } from '../../gpu/device';
import { EXPERIMENT_LIST, type ExperimentName } from '../../measure/experiments';
import type { Result } from '../../measure/results';
import type { StandardPart } from '../../measure/standard-set';
import type { SummaryOptions } from '../../measure/summary';
import { withCommas } from '../../scene/numbers';
import { markdownText } from '../text-table';
import { markdownList, type Report, reportOf, sectionMarkdown, termsMarkdown } from './report';

export interface Machine {
  device: GPUDevice;
  adapter: AdapterSummary;
  /** The browser, or else the runtime and the system. */
  runtime: string;
}

export interface MachineReport {
  markdown: string;
  /** One that could not run has no result, and its verdict says why. */
  parts: { name: ExperimentName; title: string; verdict: string; result?: Result; report?: Report }[];
}

/** The standard set as one document: the verdicts, the machine, and then each experiment's tables. */
export function machineReport(machine: Machine, outcomes: StandardPart[], options?: SummaryOptions): MachineReport {
  const parts = outcomes.map((part): MachineReport['parts'][number] => {
    const { title } = EXPERIMENT_LIST[part.name];
    if ('refusal' in part) return { name: part.name, title, verdict: `It could not run. ${part.refusal}.` };
    const report = reportOf(part.result, options);
    return { ...part, title, verdict: report.verdict, report };
  });
  const reports = parts.flatMap(({ report }) => report ?? []);
  const markdown = [
    `# Spillway on ${markdownText(machine.adapter.description)}\n`,
    parts.map(({ title, verdict }) => `- **${title}.** ${markdownText(verdict)}\n`).join(''),
    '## This machine\n',
    markdownList(factsOf(machine)),
    ...reports.map(sectionMarkdown),
    '## Terms\n',
    termsMarkdown(...reports),
  ].join('\n');
  return { markdown, parts };
}

function factsOf({ device, adapter, runtime }: Machine): string[] {
  return [
    `Adapter: ${adapter.description}, ${adapter.software ? 'in software; its times say little about a GPU' : 'a GPU'}`,
    `Timestamp queries: ${device.features.has('timestamp-query') ? 'yes' : 'no, so times are by the wall clock'}`,
    `Features in use: ${[...device.features].sort().join(', ') || 'none'}`,
    `Largest buffer: ${withCommas(Math.round(largestBinding(device) / 2 ** 20))} MiB`,
    `Run in: ${runtime}`,
    `Spillway ${version}, on ${new Date().toISOString().slice(0, 10)}`,
  ];
}
