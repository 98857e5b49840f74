// Apart from loads.ts, so that a page which measures no loads never fetches them.

import wideSums from '../../shaders/gpu/wide-sums.wgsl?raw';
import feel from '../../shaders/solver/loads/feel.wgsl?raw';
import ledger from '../../shaders/solver/loads/ledger.wgsl?raw';

export const sources = [wideSums, ledger, feel];
