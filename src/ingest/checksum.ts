function checksumOf(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum ^= text.charCodeAt(index);
  return sum.toString(16).toUpperCase().padStart(2, '0');
}

/** A sentence from its body: the talker, type and fields. */
export function withChecksum(body: string): string {
  return `$${body}*${checksumOf(body)}`;
}

export function tagBlock(tags: string): string {
  return `\\${tags}*${checksumOf(tags)}\\`;
}
