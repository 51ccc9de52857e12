import { Stored } from './storage.js';

export const token = new Stored('sessionStorage', 'flowsift-token');

const TIMEOUT_MS = 8000;

export class ApiError extends Error {
  /** `status` is 0 when nothing answered. */
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }

  /** Whether the same request may succeed later. A question that ran out of time would only load the store again. */
  get isPassing(): boolean {
    return [0, 429, 502, 503].includes(this.status);
  }
}

async function refusalOf(response: Response): Promise<ApiError> {
  const body: { error?: string } | null = await response.json().catch(() => null);
  return new ApiError(response.status, body?.error ?? `the answer was HTTP ${response.status}`);
}

export async function get(path: string, cancel: AbortSignal, timeoutMs = TIMEOUT_MS): Promise<Response> {
  const bearer = token.get();
  const response = await fetch(`api/${path}`, {
    headers: bearer ? { authorization: `Bearer ${bearer}` } : {},
    signal: AbortSignal.any([cancel, AbortSignal.timeout(timeoutMs)]),
  }).catch(() => {
    throw new ApiError(0, 'flowsift does not answer');
  });
  if (!response.ok) throw await refusalOf(response);
  return response;
}

export async function getJson<Body>(path: string, cancel: AbortSignal): Promise<Body> {
  return (await get(path, cancel)).json();
}
