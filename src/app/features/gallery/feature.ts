import type { Feature } from '../../shell/feature';
import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';

export function gallery(page: Page): Feature {
  const run = async (): Promise<void> => (await loadPart('the gallery', import('./gallery')))?.openGallery(page);
  return { commands: [{ button: 'open-gallery', keys: ['g'], run }] };
}
