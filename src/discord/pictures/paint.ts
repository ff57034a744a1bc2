// Runs in a worker thread. resvg's WebAssembly build is used because it can free a picture at once: the native one
// keeps each until a full garbage collection, which cost a busy bot 50 MB.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const fileOf = (specifier: string) => readFileSync(createRequire(import.meta.url).resolve(specifier));

await initWasm(fileOf('@resvg/resvg-wasm/index_bg.wasm'));
const fontBuffers = [fileOf('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')];

export default function paint({ svg, fontFamily }: { svg: string; fontFamily: string }): Uint8Array {
  const drawing = new Resvg(svg, { font: { fontBuffers, defaultFontFamily: fontFamily } });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
