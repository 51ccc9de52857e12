import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type ApiError, token } from '../data/api.js';
import { Panel } from '../parts/panel.js';

function TokenForm({ onRetry }: { onRetry(): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    token.set(input.current?.value.trim() ?? '');
    onRetry();
  };
  // The input has no name, so that no form submission could put the token in a URL.
  return (
    <form onSubmit={submit}>
      <p>
        It is in the file that <code>api.token_file</code> names on the sensor. This tab keeps it until you close it.
      </p>
      <div class="row">
        <input
          ref={input}
          type="password"
          aria-label="Token"
          placeholder="Token"
          autocomplete="off"
          required
          pattern="\s*[!-~]+\s*"
          title="ASCII characters without spaces"
        />
        <button type="submit" class="button primary">
          Open
        </button>
      </div>
      {token.get() && (
        <p class="bad" role="alert">
          That token was refused.
        </p>
      )}
    </form>
  );
}

/** What is shown until the daemon has let the page in. */
export function Gate({ error, onRetry }: { error: ApiError | undefined; onRetry(): void }): JSX.Element {
  if (error === undefined) return <p class="placeholder">Connecting…</p>;
  if (error.status === 401)
    return (
      <Panel class="notice" title="This sensor needs its token">
        <TokenForm onRetry={onRetry} />
      </Panel>
    );
  if (error.status === 403)
    return (
      <Panel class="notice" title="This sensor shows its traffic only to itself">
        <p>Reach it through an SSH tunnel to localhost, or give it a token and restart it:</p>
        <pre>{'(umask 077; openssl rand -hex 32 > api.token)\nflowsift run … --set api.token_file=api.token'}</pre>
      </Panel>
    );
  return (
    <Panel class="notice" title="flowsift does not answer">
      <p>
        The page keeps trying. On the sensor, <code>systemctl status flowsift</code> says whether it is running.
      </p>
    </Panel>
  );
}
