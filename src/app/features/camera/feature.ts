import type { Page } from '../../shell/page';
import { Framing } from './framing';

export const camera = (page: Page): Framing => new Framing(page);
