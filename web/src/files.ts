// Files in memory: opening, keeping as text, and saving.

import { Refusal } from "./problem.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** A file as JSON. What was opened keeps its bytes, whatever their encoding. */
export type KeptFile = { name: string; text: string } | { name: string; base64: string };

export const MIB = 2 ** 20;
/** The largest input of any suite has 22 MiB. */
export const MAX_TEXT_BYTES = 32 * MIB;

export const encode = (text: string) => new TextEncoder().encode(text);

export function decode(bytes: Bytes): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

export function toBase64(bytes: Bytes): string {
  // A multiple of three, so that the parts need no padding.
  const PART = 3 << 13;
  let text = "";
  for (let start = 0; start < bytes.length; start += PART) {
    text += btoa(String.fromCharCode.apply(null, bytes.subarray(start, start + PART) as unknown as number[]));
  }
  return text;
}

export function fromBase64(text: string): Bytes {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}

export const keep = ({ name, bytes }: NamedFile): KeptFile => ({ name, base64: toBase64(bytes) });

export const restore = (kept: KeptFile): NamedFile => ({
  name: kept.name,
  bytes: "text" in kept ? encode(kept.text) : fromBase64(kept.base64),
});

export function describeSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  return bytes < MIB ? `${Math.round(bytes / 1024)} KiB` : `${Number((bytes / MIB).toFixed(1))} MiB`;
}

export function refuseIfOver(limit: number, name: string, size: number) {
  if (size <= limit) return;
  const message = `${name} has ${describeSize(size)}, and this page takes at most ${describeSize(limit)}`;
  throw new Refusal({ message, help: "the `tenfold` command takes larger files" });
}

/** Refuses a large file before any of it is read. */
export async function open(file: File, limit: number): Promise<NamedFile> {
  refuseIfOver(limit, file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export function download(name: string, content: BlobPart) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
