/** Limits that let more particles fit. The solver works with the default value of each. */
const WELCOME_LIMITS = ['maxBufferSize', 'maxStorageBufferBindingSize'] as const;
const WELCOME_FEATURES: GPUFeatureName[] = ['timestamp-query', 'subgroups'];

export interface AdapterSummary {
  description: string;
  /** True when a CPU stands in for the GPU. */
  software: boolean;
}

/** Requests a device with the larger limits and optional features that the adapter offers and Spillway can use. */
export function requestDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  return adapter.requestDevice({
    label: 'spillway',
    requiredFeatures: WELCOME_FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: Object.fromEntries(WELCOME_LIMITS.map((limit) => [limit, adapter.limits[limit]])),
  });
}

export function describeAdapter({ info }: GPUAdapter): AdapterSummary {
  const description = info.description || [info.vendor, info.architecture, info.device].join(' ').trim() || 'unknown';
  const named = /swiftshader|llvmpipe|lavapipe|basic render/i.test(`${description} ${info.architecture}`);
  return { description, software: info.isFallbackAdapter || named };
}

/** The most bytes that one storage binding can hold. `Buffers` rounds sizes up to 16, and limits need not be multiples. */
export function largestBinding({ limits }: GPUDevice): number {
  return 16 * Math.floor(Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize) / 16);
}
