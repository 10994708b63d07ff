import { z } from 'zod';
import { complain, label } from './fields.ts';

export const port = z.int('must be a port number').min(1).max(65_535);

const hostAndPort = z.string('must be host:port, such as "192.168.1.10:10110"').refine((text) => {
  const number = Number(/^(?:\[[0-9a-f:.]+\]|[\w.-]+):(\d+)$/i.exec(text)?.[1]);
  return number >= 1 && number <= 65_535;
}, 'must be host:port, such as "192.168.1.10:10110"');

export const sourceSchema = z
  .strictObject({
    name: label,
    serial: z.string().min(1).optional().describe('A device, such as /dev/ttyUSB0 or COM3'),
    baud: z.int().min(300).max(1_000_000).default(4800),
    tcp: hostAndPort.optional(),
    udp: port.optional(),
    signalk: z
      .string()
      .regex(/^(wss?|https?):\/\/[^/\s@?]+\/?$/, 'must be a Signal K server, such as "ws://192.168.1.10:3000"')
      .optional(),
    token: z
      .string()
      .regex(/^[\x21-\x7e]+$/, 'must be one word')
      .optional()
      .describe('With signalk, if the server asks for one'),
    group: z
      .ipv4()
      .regex(/^2(2[4-9]|3\d)\./, 'must be a multicast address, such as 239.192.0.4')
      .optional()
      .describe('With udp: the multicast group to join'),
    interface: z.ipv4().optional().describe('With udp: the local address to listen on'),
  })
  .check((context) => {
    const source = context.value;
    if ([source.serial, source.tcp, source.udp, source.signalk].filter((link) => link !== undefined).length !== 1) {
      complain(context, [], 'needs exactly one of serial, tcp, udp and signalk');
    }
    for (const key of ['group', 'interface'] as const) {
      if (source[key] !== undefined && source.udp === undefined) complain(context, key, 'goes only with udp');
    }
  });

export type SourceConfig = z.output<typeof sourceSchema>;

export const sourcesSchema = z
  .array(sourceSchema)
  .max(32)
  .check((context) => {
    context.value.forEach(({ name }, index) => {
      if (context.value.findIndex((other) => other.name === name) < index) {
        complain(context, [index, 'name'], `"${name}" is used twice: give each source its own`);
      }
    });
  });
