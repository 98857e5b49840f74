import { COUNTS, countInRealTime, measureParticleStep, type StepTimer } from '../../measure/step-cost';
import type { Scene } from '../../scene/schema';

/** What the page asks of a device, unless it is told otherwise. */
export interface Capability {
  particlesFor(scene: Scene): number;
  /** The most pixels in the picture. Within them, the resolution scale follows what drawing takes. */
  pixels: number;
  /** For the pacer, in place of its own. */
  stepBudget?: number;
}

const PIXELS = { least: 0.6e6, most: 8.3e6, forParticle: 100 };

/** A processor that stands in for a GPU also has the page to run, so in effect it gets one step in a frame. */
export const SOFTWARE: Capability = { particlesFor: () => COUNTS[0], pixels: PIXELS.least, stepBudget: 10 };

/** Browsers hide or shorten a GPU's name, so it is judged by how fast it runs `reference`. */
export async function measureCapability(reference: Scene, timeStep: StepTimer): Promise<Capability> {
  const ms = await measureParticleStep(reference, timeStep);
  const pixels = Math.min(Math.max(PIXELS.forParticle * countInRealTime(reference, ms), PIXELS.least), PIXELS.most);
  return { particlesFor: (scene) => countInRealTime(scene, ms), pixels };
}

/** The screen's ratio, lowered until a picture of this many CSS pixels is within the device's means. */
export function pixelRatioFor({ pixels }: Capability, cssPixels: number, screenRatio: number): number {
  return Math.min(screenRatio, 2, Math.sqrt(pixels / cssPixels));
}
