// Runs in a worker thread, since even the encoding of a PNG would hold up replies.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Resvg } from '@resvg/resvg-js';

const fontFiles = [createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')];

// resvg frees a picture's pixels only when it is collected, and they are invisible to the collector, which would let
// dozens pile up. This thread's heap is tiny, so collecting after each picture is cheap.
setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

export default function paint({ svg, fontFamily }: { svg: string; fontFamily: string }): Uint8Array {
  setImmediate(collectGarbage);
  const font = { loadSystemFonts: false, fontFiles, defaultFontFamily: fontFamily };
  return new Resvg(svg, { font }).render().asPng();
}
