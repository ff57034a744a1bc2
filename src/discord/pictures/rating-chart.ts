import type { Piscina } from 'piscina';
import { threadPool } from '../../thread-pool.js';
import { FONT_FAMILY, type RatingPoint, ratingChartSvg } from './rating-chart-svg.js';

let painter: Piscina | undefined;

/** A PNG of a rating over time, drawn on a worker thread. It needs at least one point. */
export async function ratingChart(points: RatingPoint[]): Promise<Buffer> {
  painter ??= threadPool('discord/pictures/paint.js', 1, 60_000);
  return Buffer.from(await painter.run({ svg: ratingChartSvg(points), fontFamily: FONT_FAMILY }));
}
