import type { Page } from '../../shell/page';
import { HandTools } from './hand-tools';

export const tools = (page: Page): HandTools => new HandTools(page);
