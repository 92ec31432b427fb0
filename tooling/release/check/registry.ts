import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { runServer } from 'verdaccio';

export interface Registry {
  readonly url: string;
  /** Flags that send npm here for the @ra scope, whatever its own settings say. */
  readonly flags: readonly string[];
  close(): void;
}

/** Starts an empty verdaccio on loopback. It has no uplink, so nothing that it is given can leave the machine. */
export async function startRegistry(folder: string): Promise<Registry> {
  const config = join(folder, 'verdaccio.yaml');
  const settings = {
    storage: join(folder, 'storage'),
    auth: { htpasswd: { file: join(folder, 'htpasswd') } },
    packages: { '@ra/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
  };
  writeFileSync(config, JSON.stringify(settings));
  const server = (await runServer(config)) as Server;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `//127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    url: `http:${address}`,
    // npm publishes only with a token, though this registry asks for none.
    flags: [`--@ra:registry=http:${address}`, `--${address}:_authToken=anonymous`],
    close: () => void server.close().closeAllConnections(),
  };
}
