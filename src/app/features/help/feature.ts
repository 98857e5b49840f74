import type { Feature } from '../../shell/feature';
import { loadPart } from '../../shell/messages';

export function help(): Feature {
  const openHelp = async () => (await loadPart('the help', import('./help')))?.openHelp();
  const openGlossary = async () => (await loadPart('the help', import('./glossary')))?.openGlossary();
  return {
    commands: [
      { button: 'open-help', keys: ['?', 'h'], run: openHelp },
      { button: 'open-glossary', keys: [], run: openGlossary },
    ],
  };
}
