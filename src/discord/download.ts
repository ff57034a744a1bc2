import type { Attachment } from 'discord.js';
import { InputError } from '../input-error.js';
import { MAX_FILE_BYTES } from '../rosters/limits.js';

const tooLarge = () => new InputError('That file is over 10 MB. Remove the columns or sheets that are not needed.');

/** The stated size is only a claim, so the bytes are counted as they come. */
export async function download({ url, size }: Attachment): Promise<Uint8Array> {
  if (size > MAX_FILE_BYTES) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let received = 0;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) throw new Error(`Status ${response.status}`);
    for await (const chunk of response.body ?? []) {
      received += chunk.length;
      if (received > MAX_FILE_BYTES) break;
      chunks.push(chunk);
    }
  } catch {
    throw new InputError('I could not download that file from Discord. Attach it again.');
  }
  if (received > MAX_FILE_BYTES) throw tooLarge();
  return Buffer.concat(chunks);
}
