import type { Vector2 } from 'three/webgpu';
import type { Polygon } from '../../../select/types';
import { byId } from '../../shell/dom';
import type { Gesture } from '../tools/gesture';

/** In normalised device coordinates. Closer points would only lengthen the polygon. */
const SHORTEST_EDGE = 0.005;

/** Shows the line as it is drawn, and hands it over at the end. */
export function drawOutline(from: Vector2, onDrawn: (polygon: Polygon) => void): Gesture {
  const points: [number, number][] = [[from.x, from.y]];
  const show = (shown: Polygon): void => byId('outline').setAttribute('points', shown.join(' '));
  return {
    move({ x, y }) {
      const [lastX, lastY] = points[points.length - 1];
      if (Math.hypot(x - lastX, y - lastY) < SHORTEST_EDGE) return;
      points.push([x, y]);
      show(points);
    },
    end() {
      show([]);
      onDrawn(points);
    },
    cancel: () => show([]),
  };
}
