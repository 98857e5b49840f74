import type { Run } from '../running/run';
import type { Command } from './commands';
import type { Page } from './page';

/** What the page asks of each folder in `features/`. */
export interface Feature {
  commands?: readonly Command[];
  /** Awaited before a visit's first scene. It may open one, in place of the URL's. */
  start?(): Promise<void>;
  /** Called whenever the scene or its settings have changed. `fresh` says that the fluid has started again. */
  show?(run: Run, fresh: boolean): void;
  /** Called in every frame, after the fluid's steps and picture. `now` is in milliseconds. */
  update?(now: number): void;
}

/** Called once for each device. */
export type FeatureMaker<Made extends Feature = Feature> = (page: Page) => Made;
