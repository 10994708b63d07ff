import { DEG } from './chance.ts';

const A = 6_378_137;
const E2 = 0.00669437999014;

/** The trials' world is a flat map that touches WGS 84 at one point. It reaches the globe through space coordinates. */
export function mapAt(latitude: number, longitude: number) {
  const [sinLat, cosLat] = [Math.sin(latitude * DEG), Math.cos(latitude * DEG)];
  const radius = A / Math.sqrt(1 - E2 * sinLat ** 2);
  return {
    /** Latitude and longitude of a point `x` east and `y` north. */
    place(x: number, y: number) {
      const drop = (x * x + y * y) / (2 * A);
      const outward = (radius - drop) * cosLat - y * sinLat;
      const z = (radius * (1 - E2) - drop) * sinLat + y * cosLat;
      const east = longitude + Math.atan2(x, outward) / DEG;
      return [Math.atan2(z, Math.hypot(x, outward) * (1 - E2)) / DEG, ((east + 540) % 360) - 180];
    },
    /** What to add to a bearing on the map to make it true. */
    convergence: (x: number) => (x * sinLat) / (cosLat * radius),
  };
}
