import { Command, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../core/base/version.ts';
import { EXPORT_FORMATS } from '../core/review/export-formats.ts';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

const port = (): Option =>
  new Option('--port <number>', 'port of the dashboard; 0 takes any free one').argParser(portNumber).default(4800);
const host = (): Option => new Option('--host <address>', 'to listen on; any but 127.0.0.1 asks for a token');
const config = (): Option => new Option('--config <file>', 'the YAML configuration').makeOptionMandatory();
const database = (): Option => new Option('--db <file>', 'the transit log');
const json = (): Option => new Option('--json', 'print for programs');

/** Only the command that runs is loaded. */
function lazily<A extends unknown[]>(
  load: () => Promise<{ default: (...args: A) => unknown }>,
): (...args: A) => Promise<void> {
  return async (...args) => {
    await (await load()).default(...args);
  };
}

/** The same, for a file that holds several commands. */
function lazilyFrom<M, K extends keyof M>(load: () => Promise<M>, name: K): (...args: unknown[]) => Promise<void> {
  return lazily(async () => ({ default: (await load())[name] as (...args: unknown[]) => unknown }));
}

export const program = new Command('keelwatch')
  .description('Under-keel clearance monitor. An aid to navigation; not type-approved.')
  .version(VERSION)
  .exitOverride();

function command(parent: Command, usage: string, description: string, ...options: Option[]): Command {
  return options.reduce((added, option) => added.addOption(option), parent.command(usage).description(description));
}

command(
  program,
  'run',
  "monitor a ship's instruments",
  config().makeOptionMandatory(false),
  port(),
  host(),
  database(),
).action(lazily(() => import('./commands/run.ts')));

command(program, 'demo', 'monitor a simulated transit', port(), host()).action(
  lazily(() => import('./commands/demo.ts')),
);

command(
  program,
  'replay <log...>',
  'run recorded logs through the monitor',
  config(),
  database(),
  port(),
  host(),
  json(),
)
  .option('--serve', 'at the recorded pace, with the dashboard')
  .action(lazily(() => import('./commands/replay.ts')));

command(program, 'squat', 'compare the squat formulas for one case; lengths in metres, or as "54 ft"', json())
  .requiredOption('--length <length>', 'between perpendiculars')
  .requiredOption('--beam <length>')
  .requiredOption('--draught <length>')
  .requiredOption('--block <coefficient>')
  .requiredOption('--depth <length>', 'of the water, tide included')
  .requiredOption('--speed <knots>', 'through the water')
  .option('--section <kind>', 'open, trench or canal')
  .option('--width <length>', 'at the bottom')
  .option('--bank-slope <ratio>', 'horizontal per vertical')
  .option('--outside-depth <length>', 'of the water beside a trench')
  .option('--bank-distance <length>', "from the hull's side to the toe")
  .option('--drift <degrees>', 'between her heading and her way through the water')
  .action(lazily(() => import('./commands/squat.ts')));

command(program, 'waves', "the keel's motion in one sea; lengths in metres", json())
  .requiredOption('--length <length>', 'between perpendiculars')
  .requiredOption('--beam <length>')
  .requiredOption('--draught <length>')
  .requiredOption('--block <coefficient>')
  .requiredOption('--gm <length>', 'metacentric height')
  .requiredOption('--depth <length>', 'of the water, tide included')
  .requiredOption('--speed <knots>', 'through the water')
  .requiredOption('--wave-height <length>', 'significant')
  .requiredOption('--wave-period <seconds>', 'at the peak')
  .requiredOption('--wave-angle <degrees>', '0 for a head sea, 90 from starboard, 180 for a following one')
  .option('--spread <degrees>', 'of their directions; 20 by default')
  .action(lazily(() => import('./commands/waves.ts')));

command(program, 'init [file]', 'write a commented config; keelwatch.yaml by default')
  .option('--config <file>', 'the same as [file]')
  .action(lazily(() => import('./commands/init.ts')));

command(program, 'check', 'check a config with its files, and say what it means', config(), json())
  .option('--svg <file>', 'draw the route, its depths and the tide')
  .option('--design', 'also hold each reach against the design ship')
  .action(lazily(() => import('./commands/check.ts')));

command(program, 'tide', 'print heights above chart datum, and the next high and low waters', config(), json())
  .option('--at <time...>', 'such as 2026-03-15T12:00Z; now by default')
  .option('--distance <length>', 'along the channel, where it has several stations')
  .action(lazily(() => import('./commands/tide.ts')));

command(program, 'plan', 'find the departure windows and the greatest draught', config(), json())
  .requiredOption('--from <time>', 'the first departure, such as 2026-03-15T12:00Z')
  .requiredOption('--hours <number>', 'how far to look')
  .requiredOption('--speed <knots>', 'through the water, or "best" for the highest in each reach')
  .option('--direction <way>', 'inbound or outbound')
  .option('--log <state>', '"none" if she has no speed log, as with a pilot plug')
  .option('--draught <length>', "in place of the ship's")
  .option('--departure <time>', 'for the passage table')
  .option('--geojson <file>', "write that passage's no-go areas and control points")
  .option('--s129 <file>', 'the same as an S-129 dataset')
  .action(lazily(() => import('./commands/plan.ts')));

command(
  program,
  'access',
  'show the links and QR codes for a tablet',
  config().makeOptionMandatory(false),
  database(),
  port(),
  host(),
  json(),
)
  .option('--renew', 'replace both tokens')
  .action(lazily(() => import('./commands/access.ts')));

command(program, 'design <study>', 'size a channel by PIANC and NC 53-176', json())
  .option('--reaches', "print the result as sections of the monitor's config")
  .action(lazily(() => import('./commands/design.ts')));

const seabed = command(program, 'seabed', 'work with surveys and charts');

command(seabed, 'import <file...>', 'make one seabed file of S-102, BAG, GeoTIFF, Esri ASCII, XYZ and S-57', json())
  .requiredOption('--out <file>')
  .option('--crs <system>', 'such as EPSG:32617, or a .prj file; where a file names none')
  .option('--unit <unit>', 'of the depths: m, ft or us-ft; likewise')
  .option('--positive <way>', 'down for depths, up for elevations; likewise')
  .option('--zero-above-chart-datum <length>', "the height of the files' zero; 0 if it is chart datum")
  .option('--cell <length>', "of the seabed; the finest file's by default")
  .option('--fill <length>', 'how far each way an XYZ sounding counts; half a cell by default')
  .option('--date <date>', 'of the survey, where a file gives none')
  .option('--simulated', 'mark the seabed as made up')
  .action(lazily(() => import('./commands/seabed-import.ts')));

command(seabed, 'depth <file>', 'print depths below chart datum', json())
  .requiredOption('--at <position...>', 'such as 47.2565,-122.3789')
  .action(lazily(() => import('./commands/seabed-depth.ts')));

function withSelection(added: Command): Command {
  return added
    .option('--transit <id...>')
    .option('--ship <name...>')
    .option('--ship-type <type...>')
    .option('--reach <name...>')
    .option('--from <time>', 'a date or a time')
    .option('--to <time>')
    .option('--simulated', 'only simulated transits');
}

const transits = command(program, 'transits', 'work with the transit log');

withSelection(command(transits, 'list', 'list the transits', database(), json())).action(
  lazily(() => import('./commands/transits-list.ts')),
);

command(
  transits,
  'export <id>',
  'write one transit to a file',
  database(),
  json(),
  new Option('--format <format>').choices(EXPORT_FORMATS).makeOptionMandatory(),
)
  .requiredOption('--out <file>')
  .action(lazily(() => import('./commands/transits-export.ts')));

command(transits, 'import <bundle...>', 'add bundles to a log, once each', database(), json()).action(
  lazily(() => import('./commands/transits-import.ts')),
);

command(transits, 'verify', "check each transit's hash chain, and compute it again", database(), json())
  .option('--transit <id...>')
  .action(lazily(() => import('./commands/transits-verify.ts')));

withSelection(
  command(program, 'validate', 'hold measured squat against the formulas and the design', database(), json()),
)
  .option('--basis <basis>', 'bow-and-stern, antenna or sounder; the best there is by default')
  .option('--csv <file>', 'measurements made elsewhere, in place of the log')
  .action(lazily(() => import('./commands/validate.ts')));

command(
  program,
  'backup',
  'copy the transit log and its signing key, also while it is being written',
  database(),
  json(),
)
  .requiredOption('--out <file>')
  .action(lazily(() => import('./commands/backup.ts')));

command(
  program,
  'review',
  "the port's service: review, the fleet, and with a config its port data",
  database(),
  port(),
  host(),
  config().makeOptionMandatory(false),
).action(lazily(() => import('./commands/review.ts')));

command(program, 'restore <backup>', 'make a log and its signing key from a backup', database(), json()).action(
  lazily(() => import('./commands/restore.ts')),
);

const units = command(program, 'units', "enrol the port's units");
const unitCommands = (): Promise<typeof import('./commands/units.ts')> => import('./commands/units.ts');

command(units, 'add <name>', "give a unit its token and the port's key", database(), json())
  .option('--url <address>', "of the port's service, for the lines that are printed")
  .action(lazilyFrom(unitCommands, 'add'));
command(units, 'list', 'list the units, with the gaps in their numbering', database(), json()).action(
  lazilyFrom(unitCommands, 'list'),
);
command(units, 'revoke <name>', "revoke a unit's token at once", database(), json()).action(
  lazilyFrom(unitCommands, 'revoke'),
);

const pack = command(program, 'pack', "work with the port's signed data");
const packCommands = (): Promise<typeof import('./commands/pack.ts')> => import('./commands/pack.ts');

command(pack, 'changes', 'show how a config differs from what is published', config(), database(), json()).action(
  lazilyFrom(packCommands, 'changes'),
);
command(pack, 'publish', 'publish a config to the units', config(), database(), json()).action(
  lazilyFrom(packCommands, 'publish'),
);
command(pack, 'export', 'write the latest port data to a file', database(), json())
  .requiredOption('--out <file>')
  .action(lazilyFrom(packCommands, 'exportFile'));
command(
  pack,
  'import <file>',
  'give such a file to a unit',
  config().makeOptionMandatory(false),
  database(),
  json(),
).action(lazilyFrom(packCommands, 'importFile'));
