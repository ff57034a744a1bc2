import { createRequire } from 'node:module';
import { FONT_FAMILY, type RatingPoint, ratingChartSvg } from './rating-chart-svg.js';

/** A PNG of a rating over time, drawn on a worker thread. It needs at least one point. */
export async function ratingChart(points: RatingPoint[]): Promise<Buffer> {
  const svg = ratingChartSvg(points);
  // Loaded on first use: it is a native module, and a bot that cannot load it should still make teams.
  const { renderAsync } = await import('@resvg/resvg-js');
  const font = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  const image = await renderAsync(svg, {
    font: { loadSystemFonts: false, fontFiles: [font], defaultFontFamily: FONT_FAMILY },
  });
  return image.asPng();
}
