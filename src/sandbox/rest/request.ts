import type { IncomingMessage } from 'node:http';
import { ApiError } from '../api-error.js';
import type { Upload } from '../model/world.js';
import { maxUploadBytes } from '../settings.js';

export interface ApiRequest {
  method: string;
  /** Decoded and without `/api/v10`, such as `/channels/1/messages`. */
  path: string;
  query: Record<string, string>;
  /** The JSON body, or an upload's `payload_json`. */
  body: unknown;
  uploads: Upload[];
  /** The server and channel concerned, which for an interaction are where it happened. */
  guildId?: string;
  channelId?: string;
  /** Absent until it is answered, and for a reset. */
  status?: number;
}

export async function readBody(incoming: IncomingMessage): Promise<Pick<ApiRequest, 'body' | 'uploads'>> {
  const chunks: Buffer[] = [];
  for await (const chunk of incoming) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const type = incoming.headers['content-type'] ?? '';
  if (!type.startsWith('multipart/')) return { body: parseJson(bytes.toString()), uploads: [] };

  const form = await new Response(bytes, { headers: { 'content-type': type } }).formData().catch(() => {
    throw new ApiError('invalidForm', 'the multipart body cannot be read');
  });
  const uploads: Upload[] = [];
  for (const part of form.values()) {
    if (typeof part === 'string') continue;
    if (part.size > maxUploadBytes) throw new ApiError('tooLarge', `${part.name} has ${part.size} bytes`);
    uploads.push({ name: part.name, data: new Uint8Array(await part.arrayBuffer()), contentType: part.type });
  }
  return { body: parseJson(String(form.get('payload_json') ?? '{}')), uploads };
}

function parseJson(text: string): unknown {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    throw new ApiError('invalidJson');
  }
}
