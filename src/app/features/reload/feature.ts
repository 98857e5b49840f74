import type { Page } from '../../shell/page';
import { AddressBar } from './address-bar';

/** Sees to it that a reload opens the scene as it is now set up. */
export const reload = (page: Page): AddressBar => new AddressBar(page);
