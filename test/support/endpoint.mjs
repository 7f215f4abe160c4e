import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** A webhook's endpoint on 127.0.0.1. `answer` may be replaced; one that never ends the response hangs. */
export async function startEndpoint() {
  const endpoint = {
    received: [],
    answer: (response) => response.end('thanks'),
    imports: () => endpoint.received.map(({ body }) => JSON.parse(body).data.id),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  const server = createServer(async (request, response) => {
    endpoint.received.push({ path: request.url, headers: request.headers, body: await text(request) });
    endpoint.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  endpoint.host = `127.0.0.1:${server.address().port}`;
  endpoint.url = `http://${endpoint.host}/hook`;
  return endpoint;
}
