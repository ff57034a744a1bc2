import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The folder that holds package.json, whether this runs from the source, from dist or from an installed package. */
export const packageRoot = dirname(createRequire(import.meta.url).resolve('rhobot/package.json'));
