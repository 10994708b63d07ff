function checksum(text: string): string {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum ^= text.charCodeAt(i);
  return sum.toString(16).toUpperCase().padStart(2, '0');
}

/** Adds the `$`, unless the body starts with `$` or `!`, and the checksum. */
export function sentence(body: string): string {
  const started = /^[$!]/.test(body) ? body : `$${body}`;
  return `${started}*${checksum(started.slice(1))}`;
}

export function tagBlock(tags: string): string {
  return `\\${tags}*${checksum(tags)}\\`;
}
