/** Holds the reason for the sign-in page. Were it in the page's address, any link could put words there. */
export const REFUSAL_COOKIE = 'tallytree.refusal';

/** Sends a browser that came from the provider to the sign-in page, which then says why. */
export function backToSignIn(reason: string): Response {
  const cookie = `${REFUSAL_COOKIE}=${encodeURIComponent(reason.toWellFormed())}; Path=/sign-in; Max-Age=300; HttpOnly; SameSite=Lax`;
  return new Response(null, { status: 303, headers: { location: '/sign-in?refused', 'set-cookie': cookie } });
}
