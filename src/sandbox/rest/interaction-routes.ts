import { ApiError, parseForm } from '../api-error.js';
import type { Exchange } from '../interactions/exchange.js';
import type { World } from '../model/world.js';
import { messageBody } from '../schemas/message.js';
import type { Routes } from './route.js';

export function interactionRoutes(world: World): Routes {
  function webhook(applicationId: string, token: string): Exchange {
    const exchange = world.exchanges.get(token);
    if (!exchange || applicationId !== world.botId) throw new ApiError('unknownWebhook');
    return exchange;
  }

  return {
    'POST /interactions/*/*/callback': ({ body, uploads, query }, id, token) => {
      const exchange = world.exchanges.get(token);
      if (!exchange || exchange.id !== id) throw new ApiError('unknownInteraction');
      const account = exchange.respond(body, uploads);
      return query.with_response === 'true' ? account : undefined;
    },
    'POST /webhooks/*/*': ({ body, uploads }, app, token) =>
      webhook(app, token).followUp(parseForm(messageBody, body), uploads),
    'GET /webhooks/*/*/messages/*': (_, app, token, id) => webhook(app, token).find(id),
    'PATCH /webhooks/*/*/messages/*': ({ body, uploads }, app, token, id) =>
      webhook(app, token).edit(id, parseForm(messageBody, body), uploads),
    'DELETE /webhooks/*/*/messages/*': (_, app, token, id) => void webhook(app, token).find(id).delete(),
  };
}
