import type { SentenceDecoder } from '../sentence.ts';
import { pashr, prdid, psxn, xdr } from './attitude.ts';
import { dbk, dbs, dbt } from './depth-below.ts';
import { dpt } from './dpt.ts';
import { gga } from './gga.ts';
import { gll } from './gll.ts';
import { gns } from './gns.ts';
import { gst } from './gst.ts';
import { hdg, hdm, hdt, ths } from './heading.ts';
import { rmc } from './rmc.ts';
import { rot } from './rot.ts';
import { vdm } from './vdm.ts';
import { vdr } from './vdr.ts';
import { vtg } from './vtg.ts';
import { vbw, vhw } from './water-speed.ts';
import { mwd, mwv, vwr } from './wind.ts';
import { zda } from './zda.ts';

/** Every sentence that is read. Any other is passed over before its fields are split. */
export const DECODERS: ReadonlyMap<string, SentenceDecoder> = new Map(
  Object.entries({
    DBK: dbk,
    DBS: dbs,
    DBT: dbt,
    DPT: dpt,
    GGA: gga,
    GLL: gll,
    GNS: gns,
    GST: gst,
    HDG: hdg,
    HDM: hdm,
    HDT: hdt,
    MWD: mwd,
    MWV: mwv,
    PASHR: pashr,
    PRDID: prdid,
    PSXN: psxn,
    RMC: rmc,
    ROT: rot,
    THS: ths,
    VBW: vbw,
    VDM: vdm,
    VDO: vdm,
    VDR: vdr,
    VHW: vhw,
    VTG: vtg,
    VWR: vwr,
    XDR: xdr,
    ZDA: zda,
  }),
);
