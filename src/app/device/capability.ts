import { describeAdapter } from '../../gpu/device';

/** What the page asks of an adapter, unless it is told otherwise. */
interface Capability {
  particles: number;
  /** The most pixels in the picture. */
  pixels: number;
  /** Seconds of GPU work that a frame may take in order to keep up with real time. */
  frameBudget: number;
}

const CAPABILITIES = {
  // It shares the processor with the page, which must stay responsive: in effect, one step a frame.
  software: { particles: 3000, pixels: 0.6e6, frameBudget: 0.01 },
  phone: { particles: 12_000, pixels: 1.5e6, frameBudget: 0.045 },
  integrated: { particles: 25_000, pixels: 2.5e6, frameBudget: 0.045 },
  discrete: { particles: 100_000, pixels: 8.3e6, frameBudget: 0.045 },
} satisfies Record<string, Capability>;

/** WebGPU does not say whether a GPU is discrete. AMD and Intel make both kinds, so only their names can tell. */
const DISCRETE = /nvidia|radeon (rx|pro)|arc\S* [ab]\d|xe-?\d*-?hpg|gen-12hp/i;

export function capabilityOf(adapter: GPUAdapter, touchScreen: boolean): Capability {
  const { description, software } = describeAdapter(adapter);
  if (software) return CAPABILITIES.software;
  if (DISCRETE.test(`${adapter.info.vendor} ${adapter.info.architecture} ${description}`)) return CAPABILITIES.discrete;
  return touchScreen ? CAPABILITIES.phone : CAPABILITIES.integrated;
}

/** The screen's ratio, lowered until a picture of this many CSS pixels is within the adapter's means. */
export function pixelRatioFor({ pixels }: Capability, cssPixels: number, screenRatio: number): number {
  return Math.min(screenRatio, 2, Math.sqrt(pixels / cssPixels));
}
