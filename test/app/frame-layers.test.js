import { expect, test } from 'vitest';
import { linesOf, stackOf } from '../../src/app/features/lab/frame-layers';
import { LiveFrames } from '../../src/app/features/lab/live-frames';

const frameOf = (ms) => ({ wallMs: 99, stages: { sort: ms, splats: 20, shading: 30 } });

test('drawing is left out, shown by stage, or shown as one layer', () => {
  const live = new LiveFrames();
  live.add(frameOf(1));
  const layers = (part) => Object.fromEntries(stackOf(live, part).map(({ label, times }) => [label, times[0]]));
  expect(layers('Solver')).toEqual({ sort: 1 });
  expect(layers('Drawing')).toEqual({ splats: 20, shading: 30 });
  expect(layers('Both')).toEqual({ sort: 1, drawing: 50 });
});

test.each([0, 1, 200])('a recording that began after %i frames lies on its own frames while they last', (before) => {
  const live = new LiveFrames();
  const recording = { name: 'a', frames: [] };
  for (let k = 0; k < before + 5 + 180; k++) {
    const recorded = k >= before && k < before + 5;
    if (recorded) recording.frames.push(frameOf(k));
    live.add(frameOf(k), recorded ? recording : undefined);
    if (k < before + 4) continue;
    const [{ start, times }] = linesOf([recording], live, 'Solver');
    const gone = k === before + 184;
    expect(gone ? start : stackOf(live, 'Solver')[0].times[start + 4]).toBe(gone ? 0 : times[4]);
  }
});
