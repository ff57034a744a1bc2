import { renderAsync } from '@resvg/resvg-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { skillAxis } from '../../src/discord/pictures/chart-axes.js';
import { ratingChartSvg } from '../../src/discord/pictures/rating-chart-svg.js';
import { toPng } from '../../src/discord/pictures/to-png.js';
import { InputError } from '../../src/input-error.js';

const DAY = 86_400_000;
const START = Date.UTC(2026, 0, 10, 19);
const history = (skills, gap = DAY) => skills.map((skill, i) => ({ at: START + i * gap, skill }));
const ratingChart = async (points) => toPng(ratingChartSvg(points));
const labels = (points) => [...ratingChartSvg(points).matchAll(/>([^<]+)<\/text>/g)].map((match) => match[1]);
const corners = (points) =>
  ratingChartSvg(points)
    .match(/d="M([^"]+)" fill="none"/)[1]
    .split('L')
    .map((corner) => corner.split(' ').map(Number));

/** Decodes a chart, and gives a counter of the pixels in a box that pass a test. */
async function pixelCounter(png) {
  const href = `data:image/png;base64,${png.toString('base64')}`;
  const size = 'width="900" height="500"';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><image ${size} href="${href}"/></svg>`;
  const { pixels } = await renderAsync(svg, { font: { loadSystemFonts: false } });
  return ([left, top, right, bottom], passes) => {
    let count = 0;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const at = 4 * (900 * y + x);
        if (passes(pixels[at], pixels[at + 3])) count++;
      }
    }
    return count;
  };
}

test('The heading, the skills and the dates are drawn in light text on an opaque dark card', async () => {
  const png = await ratingChart(history([1200, 1260, 1230]));
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([900, 500]);
  const count = await pixelCounter(png);
  const light = (red) => red > 180;
  expect(count([20, 20, 400, 85], light)).toBeGreaterThan(1000);
  expect(count([20, 90, 125, 435], light)).toBeGreaterThan(1000);
  expect(count([130, 445, 890, 490], light)).toBeGreaterThan(1000);
  expect(count([400, 20, 600, 85], (red) => red > 60)).toBe(0);
  expect(count([20, 20, 880, 480], (_, alpha) => alpha < 255)).toBe(0);
});

test('Charts that differ only in their dates are different pictures, so real letters are drawn', async () => {
  const points = history([1200, 1260, 1230]);
  const later = points.map(({ at, skill }) => ({ at: at + DAY, skill }));
  const [once, again, other] = await Promise.all([points, points, later].map(ratingChart));
  expect(once.equals(again)).toBe(true);
  expect(once.equals(other)).toBe(false);
});

test('Labels suit the scale and the period', () => {
  expect(labels(history([1200, 1260.4, 1230.2]))).toEqual([
    ...['Rating 1,230', 'Peak 1,260', '1,200', '1,220', '1,240', '1,260', '1,280'],
    ...['10 Jan 2026', '11 Jan 2026', '12 Jan 2026'],
  ]);
  expect(labels(history([5.5, 6.127], 3_600_000))).toEqual(
    expect.arrayContaining(['Rating 6.13', '5.6', '6.0', '10 Jan, 19:00', '10 Jan, 20:00 UTC']),
  );
});

test('On any scale the axis covers the skills with a few different labels, none negative', () => {
  const skill = fc.integer({ min: 0, max: 10_000 });
  fc.assert(
    fc.property(skill, skill, fc.integer({ min: -6, max: 9 }), (a, b, power) => {
      const [lowest, highest] = [Math.min(a, b) * 10 ** power, Math.max(a, b) * 10 ** power];
      const { low, high, step, ticks } = skillAxis(lowest, highest);
      expect(low).toBeGreaterThanOrEqual(0);
      expect(low).toBeLessThanOrEqual(lowest + step / 1e6);
      expect(high).toBeGreaterThanOrEqual(highest - step / 1e6);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(7);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('A single rating is drawn as a dot, even at zero', async () => {
  const count = await pixelCounter(await ratingChart(history([0])));
  expect(count([300, 400, 700, 440], (red) => red > 120)).toBeGreaterThan(300);
});

test('Fifty thousand points are thinned without losing a lone peak or trough', () => {
  const skills = Array.from({ length: 50_000 }, (_, i) => ({ 20001: 2000, 30001: 0 })[i] ?? 1000 + (i % 7));
  const heights = corners(history(skills, 60_000)).map(([, y]) => y);
  expect(heights.length).toBeLessThan(3600);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([110, 420]);
});

test('Points may come in any order, and those of one moment are spread out', () => {
  const points = history([3, 5, 4]);
  expect(ratingChartSvg(points.toReversed())).toBe(ratingChartSvg(points));
  expect(new Set(corners(history([3, 5, 4], 0)).map(([x]) => x)).size).toBe(3);
});

test('An empty history or an impossible point is refused', async () => {
  for (const points of [[], history([Number.NaN]), history([-1]), [{ at: Number.NaN, skill: 1 }]]) {
    await expect(ratingChart(points)).rejects.toThrow(InputError);
  }
});
