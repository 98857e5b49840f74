// Apart from the rest, so that a page with one fluid never fetches them.

import weighCells from '../../shaders/solver/fluids/cells.wgsl?raw';
import density from '../../shaders/solver/fluids/density.wgsl?raw';
import filter from '../../shaders/solver/fluids/filter.wgsl?raw';
import interfaces from '../../shaders/solver/fluids/interface.wgsl?raw';
import show from '../../shaders/solver/fluids/show.wgsl?raw';

/** What a step needs only if it has several fluids. */
export const sources = { weighCells, density, filter, interfaces, show };
