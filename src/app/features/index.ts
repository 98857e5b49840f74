import type { FeatureMaker } from '../shell/feature';
import { blowUp } from './blow-up/feature';
import { camera } from './camera/feature';
import { editor } from './editor/feature';
import { gallery } from './gallery/feature';
import { help } from './help/feature';
import { lab } from './lab/feature';
import { loads } from './loads/feature';
import { open } from './open/feature';
import { playback } from './playback/feature';
import { plots } from './plots/feature';
import { readOut } from './read-out/feature';
import { reload } from './reload/feature';
import { save } from './save/feature';
import { settings } from './settings/feature';
import { share } from './share/feature';
import { throwing } from './throw/feature';
import { tools } from './tools/feature';
import { warnings } from './warnings/feature';

/** In the order in which they are shown a change, updated in a frame, and offered a key. */
export const FEATURES: readonly FeatureMaker[] = [
  settings,
  blowUp,
  tools,
  throwing,
  readOut,
  warnings,
  camera,
  playback,
  plots,
  loads,
  lab,
  editor,
  gallery,
  open,
  share,
  reload,
  save,
  help,
];
