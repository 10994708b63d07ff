import { createReadStream } from 'node:fs';
import { Parser } from '@signalk/nmea0183-signalk';

// What a replay is compared with: the same lines through the NMEA library and nothing else.
const parser = new Parser();
let rest = '';
for await (const chunk of createReadStream(process.argv[2] ?? '', 'latin1')) {
  const lines = `${rest}${chunk}`.split('\n');
  rest = lines.pop() ?? '';
  for (const line of lines) parser.parse(line.slice(line.indexOf(' ') + 1));
}
