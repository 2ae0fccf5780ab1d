import { raw } from 'hono/html';
import type { Child } from 'hono/jsx';
import qrcode from 'qrcode';
import type { Call } from '../../../http/call.ts';
import { namesThisComputer } from '../../../http/this-computer.ts';
import { Card } from '../../components/display.tsx';

/** Behind a proxy or in a container, only the address that the admin came by is known to work. */
export function addressesToTry(origin: string, phoneUrls: string[]): string[] {
  return [...new Set([origin, ...phoneUrls])].filter((url) => !namesThisComputer(url));
}

export async function phonesCard({ origin, phoneUrls }: Call): Promise<Child> {
  const [url, ...others] = addressesToTry(origin, phoneUrls());
  if (!url)
    return (
      <Card title="Phones">
        <p>
          Only this computer can open Fitmark. To let phones in, put the line HOST=0.0.0.0 in the
          file fitmark-settings.txt, and start Fitmark again. The computer must be on the network.
        </p>
      </Card>
    );
  return (
    <Card title="Phones">
      <p>
        Scan this code with a phone, or open <b class="path-name">{url}</b>
      </p>
      <div class="qr-code" role="img" aria-label={`QR code for ${url}`}>
        {raw(await qrcode.toString(url, { type: 'svg' }))}
      </div>
      {others.length > 0 && <p>If that does not open, try {others.join(' or ')}</p>}
    </Card>
  );
}
