import type { Feature } from '../../shell/feature';
import { loadPart } from '../../shell/messages';

export function help(): Feature {
  const run = async (): Promise<void> => (await loadPart('the help', import('./help')))?.openHelp();
  return { commands: [{ button: 'open-help', keys: ['?', 'h'], run }] };
}
