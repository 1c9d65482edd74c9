export interface DecodedSource {
  readonly text: string;
  /** Set when the bytes are not UTF-8. `text` is then a best effort, and must never be written back. */
  readonly problem?: { readonly message: string; readonly offset: number };
}

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** The first replacement character that stands for a bad byte rather than for itself. */
function firstBadByte(bytes: Uint8Array, text: string): { offset: number; byte: number } | undefined {
  const encoder = new TextEncoder();
  let position = 0;
  let counted = 0;
  for (let offset = text.indexOf('\ufffd'); offset >= 0; offset = text.indexOf('\ufffd', offset + 1)) {
    position += encoder.encode(text.slice(counted, offset)).length;
    counted = offset;
    const byte = bytes[position] ?? 0;
    if (byte !== 0xef || bytes[position + 1] !== 0xbf || bytes[position + 2] !== 0xbd) return { offset, byte };
  }
  return undefined;
}

/** Turns a file's bytes into text. A UTF-8 byte-order mark is kept, for the parser to report. */
export function decodeSource(bytes: Uint8Array): DecodedSource {
  const encoding = utf16Encoding(bytes);
  if (encoding) {
    const message = 'the file is in UTF-16, and BitBake reads UTF-8';
    return { text: new TextDecoder(encoding).decode(bytes), problem: { message, offset: 0 } };
  }
  const text = utf8.decode(bytes);
  if (text.includes('\0')) return { text: '', problem: { message: 'the file is binary, not text', offset: 0 } };
  const bad = firstBadByte(bytes, text);
  if (bad === undefined) return { text };
  const message = `byte 0x${bad.byte.toString(16)} is not UTF-8, which BitBake reads; the file may be in Latin-1`;
  return { text, problem: { message, offset: bad.offset } };
}
