import { expect, test } from 'vitest';
import { SETTINGS } from '../../src/scene/settings';

function row({ key, unit = '', min, max, choices, kind, default: fallback, help, restart }) {
  const range =
    choices?.map((choice) => `\`${choice}\``).join(', ') ??
    (kind === 'switch' ? '`true`, `false`' : `${min} to ${max}`);
  const initial = fallback === undefined ? '' : `\`${JSON.stringify(fallback)}\``;
  return `| \`${key}\` | ${unit} | ${range}${kind === 'vector' ? ', three of them' : ''} | ${initial} | ${help}${restart ? ' Restarts the scene.' : ''} |`;
}

test('docs/settings.md is what the schema says', async () => {
  const page = [
    '# Settings',
    '',
    'Each key works in a [scene file](scenes.md), in the URL, and after `--set`. This page is written from',
    '`src/scene/schema.ts` by `npx vitest run test/scene --update`.',
    '',
    '| Key | Unit | Values | Default | Meaning |',
    '|---|---|---|---|---|',
    ...SETTINGS.map(row),
    '',
  ];
  await expect(page.join('\n')).toMatchFileSnapshot('../../docs/settings.md');
});
