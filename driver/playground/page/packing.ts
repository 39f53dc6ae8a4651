// Bytes as short text, for the compiler in the page and the work in a link: deflated, and then in base64url.

async function through(bytes: BlobPart, stream: GenericTransformStream, most: number): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array>(stream).getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) > most) throw new RangeError('too large');
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function pack(bytes: BlobPart): Promise<string> {
  let binary = '';
  for (const byte of await through(bytes, new CompressionStream('deflate'), Infinity))
    binary += String.fromCharCode(byte);
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The format has a checksum, so this throws if the text is damaged. It throws a RangeError past `most` bytes. */
export async function unpack(text: string, most = Infinity): Promise<Uint8Array> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; ++index) bytes[index] = binary.charCodeAt(index);
  return through(bytes, new DecompressionStream('deflate'), most);
}
