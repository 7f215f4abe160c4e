import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { PASSWORD } from './instance.mjs';

export async function signIn(url, email, password = PASSWORD, headers = {}) {
  const response = await fetch(`${url}/api/auth/sign-in/email`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: url, ...headers },
    body: JSON.stringify({ email, password }),
  });
  return {
    status: response.status,
    cookie: response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; '),
  };
}

/** With headers that `fetch` would not send. It always connects to `url`, and sends no body. */
export function rawRequest(url, { method = 'GET', headers = {} } = {}) {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, agent: false }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
      sent.destroy();
    });
    sent.on('error', reject).flushHeaders();
  });
}

export async function api(url, path, init) {
  const response = await fetch(`${url}/api/v1/${path}`, init);
  return { status: response.status, body: await response.json() };
}

export function previewOver(url, kind, body) {
  return api(url, `previews?kind=${kind}`, { method: 'POST', body });
}

export function commitOver(url, kind, body, digest, key = randomUUID()) {
  return api(url, `imports?kind=${kind}&digest=${digest}`, {
    method: 'POST',
    body,
    headers: { 'idempotency-key': key },
  });
}

/** Every server action of the build, by name. */
export function serverActions() {
  const { node } = JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8'));
  return Object.fromEntries(Object.entries(node).map(([id, { exportedName }]) => [exportedName, id]));
}

/** Calls a server action as React does, and returns its result. */
export async function callAction(url, name, argument, headers = {}) {
  let body = JSON.stringify([argument]);
  if (argument instanceof Blob) {
    body = new FormData();
    body.append('1', argument);
    body.append('0', '["$B1"]');
  }
  const response = await fetch(`${url}/`, {
    method: 'POST',
    body,
    headers: { 'next-action': serverActions()[name], origin: url, ...headers },
  });
  const answer = await response.text();
  const result = /^\w+:(\{"ok":.*)$/m.exec(answer);
  if (!result) throw new Error(`The action ${name} answered ${response.status}: ${answer.slice(0, 300)}`);
  return JSON.parse(result[1]);
}
