import { createPrivateKey, createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../core/base/input-error.ts';

/** Ed25519 keys. A private key lies beside its log and not in it, so that a copy of the log cannot sign. */

/** Each signature says what it is for, so that none can pass for another kind. */
type Purpose = 'pack' | 'transit' | 'certificate' | 'unit';
type Signed = [Purpose, ...(string | number)[]];

export interface Signer {
  /** In base64url. */
  publicKey: string;
  sign(...signed: Signed): string;
}

export const keyFileOf = (database: string): string => `${database}.key`;

const messageFor = (signed: Signed): Buffer => Buffer.from(JSON.stringify(['keelwatch', ...signed]));

/** Of two programs that make a key at once, both end with the same one. */
function makeKey(path: string): void {
  const [fresh, { privateKey }] = [`${path}.${process.pid}.${Math.random()}`, generateKeyPairSync('ed25519')];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(fresh, privateKey.export({ type: 'pkcs8', format: 'pem' }), { mode: 0o600, flush: true });
  try {
    linkSync(fresh, path);
  } catch {
    // A memory stick's file system has no links.
    if (!existsSync(path)) writeFileSync(path, readFileSync(fresh), { mode: 0o600, flag: 'wx', flush: true });
  } finally {
    rmSync(fresh);
  }
}

export function signerBeside(database: string): Signer {
  const path = keyFileOf(database);
  try {
    if (!existsSync(path)) makeKey(path);
    const key = createPrivateKey(readFileSync(path));
    return {
      publicKey: createPublicKey(key).export({ format: 'jwk' }).x ?? '',
      sign: (...signed) => sign(null, messageFor(signed), key).toString('base64url'),
    };
  } catch (error) {
    throw new InputError(`${path}: cannot be used as a signing key: ${messageOf(error)}`);
  }
}

export function isSignedBy(publicKey: string, signature: string, ...signed: Signed): boolean {
  try {
    const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x: publicKey }, format: 'jwk' });
    return verify(null, messageFor(signed), key, Buffer.from(signature, 'base64url'));
  } catch {
    return false;
  }
}
